package org.siptree.sip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A text that is still a range of a message's bytes. Most texts repeat those of an earlier message
 * of their leg, and so never have to become a string. Two are equal if their bytes are.
 */
@SuppressWarnings("ArrayRecordComponent") // a view, compared by content
public record Text(byte[] bytes, int start, int end) {

  public static final Text EMPTY = new Text(new byte[0], 0, 0);

  public static Text of(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return new Text(bytes, 0, bytes.length);
  }

  /** The range without the white space around it. */
  static Text trimmed(byte[] bytes, int start, int end) {
    int from = Ascii.skipSpace(bytes, start, end);
    return new Text(bytes, from, Ascii.trimEnd(bytes, from, end));
  }

  public int length() {
    return end - start;
  }

  public boolean isEmpty() {
    return start == end;
  }

  /** The first place of a character at or after another place, or the end. */
  int find(char wanted, int from) {
    return Ascii.find(bytes, from, end, wanted);
  }

  /** Whether the same bytes start at this place of an array. */
  public boolean standsAt(byte[] other, int at) {
    return Arrays.equals(bytes, start, end, other, at, at + length());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Text that
        && length() == that.length()
        && standsAt(that.bytes, that.start);
  }

  @Override
  public int hashCode() {
    return (int) Ascii.hash(0, bytes, start, end);
  }

  @Override
  public String toString() {
    return decode(bytes, start, length());
  }

  /** UTF-8 if the bytes are that, else Latin-1, which older phones send. */
  public static String decode(byte[] bytes, int start, int length) {
    String text = new String(bytes, start, length, UTF_8);
    return text.indexOf('\ufffd') < 0 ? text : new String(bytes, start, length, ISO_8859_1);
  }
}
