package org.siptree.sip;

/** The value of a CSeq header (RFC 3261, section 20.16). What it lacks is 0 or empty. */
public record CSeq(long number, String method) {

  private static final int MOST_DIGITS = 18;

  public static CSeq of(Text value) {
    byte[] bytes = value.bytes();
    int limit = Math.min(value.end(), value.start() + MOST_DIGITS);
    long number = 0;
    int at = value.start();
    for (; at < limit && bytes[at] >= '0' && bytes[at] <= '9'; at++) {
      number = number * 10 + bytes[at] - '0';
    }
    return new CSeq(number, Methods.of(Text.trimmed(bytes, at, value.end())));
  }
}
