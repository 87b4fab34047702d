package org.siptree.sip;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;

/**
 * What is kept of a session description (RFC 4566).
 *
 * @param origin the value of the {@code o=} line
 * @param digest a hash of all other lines, whatever their line ends
 * @param media the address and port of the first stream, as "address port"; empty if it names none
 */
public record Sdp(String origin, long digest, String media) {

  /** Null if the body is no session description. */
  public static @Nullable Sdp of(Body body) {
    if (!body.is("application/sdp")) {
      return null;
    }
    byte[] bytes = body.bytes();
    String origin = "";
    String address = "";
    String port = "";
    int streams = 0;
    long digest = 0;
    for (int at = Ascii.skipSpace(bytes, body.start(), body.end()); at < body.end(); ) {
      int end = Ascii.trimEnd(bytes, at, Ascii.lineEnd(bytes, at, body.end()));
      byte type = end - at > 2 && bytes[at + 1] == '=' ? bytes[at] : 0;
      if (type == 'o' && origin.isEmpty()) {
        origin = Ascii.text(bytes, at + 2, end);
      } else {
        digest = Ascii.hash(digest, bytes, at, end);
      }
      if (type == 'm' && ++streams == 1) {
        port = word(bytes, at, end, 1);
      } else if (type == 'c' && streams <= 1) {
        address = word(bytes, at, end, 2);
      }
      at = Ascii.skipSpace(bytes, end, body.end());
    }
    String media = address.isEmpty() || port.isEmpty() ? "" : address + " " + port;
    return origin.isEmpty() ? null : new Sdp(origin, digest, media);
  }

  private static String word(byte[] bytes, int start, int end, int number) {
    int at = start;
    for (int i = 0; i < number; i++) {
      at = Ascii.skipSpace(bytes, Ascii.find(bytes, at, end, ' '), end);
    }
    return Ascii.text(bytes, at, Ascii.find(bytes, at, end, ' '));
  }

  public String sessionId() {
    return originField(1);
  }

  /** Whether this has the next version after another's. Versions may have any length. */
  public boolean follows(Sdp earlier) {
    String before = earlier.originField(2);
    if (before.isEmpty() || !before.chars().allMatch(c -> c >= '0' && c <= '9')) {
      return false;
    }
    var next = new StringBuilder("0" + before);
    int at = next.length() - 1;
    for (; next.charAt(at) == '9'; at--) {
      next.setCharAt(at, '0');
    }
    next.setCharAt(at, (char) (next.charAt(at) + 1));
    return unpadded(next.toString()).equals(unpadded(originField(2)));
  }

  private static String unpadded(String number) {
    return number.replaceFirst("^0+", "");
  }

  private String originField(int number) {
    byte[] bytes = origin.getBytes(UTF_8);
    return word(bytes, 0, bytes.length, number);
  }
}
