package org.siptree.dialog;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.siptree.sip.Text;

/**
 * A row of numbers and texts in one array that grows sparingly. A number is a varint. A text is the
 * number 0 if it is empty, {@code n + 1} if it is the n-th text again, and otherwise {@code 1 | n |
 * length | bytes}.
 *
 * <p>The array starts with a hash table of where texts stand. A text that finds no slot there is
 * stored again on each use, so that adding stays cheap in a huge leg.
 */
class Tape {
  private static final int FIRST_SIZE = 496;
  private static final int LEAST_GROWTH = 64;
  private static final int LONGEST_NUMBER = 10;
  private static final int NEW_TEXT = 1;

  private static final int SLOTS = 32;
  private static final int PROBES = 6;
  private static final int TABLE = SLOTS * Character.BYTES;

  private byte[] array = new byte[FIRST_SIZE];
  private int size = TABLE;
  private int texts;

  /** Seven bits a byte, the lowest first. */
  final void putNumber(long number) {
    reserve(LONGEST_NUMBER);
    long rest = number;
    for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
      array[size++] = (byte) (rest | 0x80);
    }
    array[size++] = (byte) rest;
  }

  /** Keeps numbers near zero short, whatever their sign. */
  final void putSigned(long number) {
    putNumber(number << 1 ^ number >> 63);
  }

  final void putText(String text) {
    putText(text.isEmpty() ? Text.EMPTY : Text.of(text));
  }

  final void putText(Text text) {
    int token = text.isEmpty() ? 0 : lookUp(text);
    putNumber(token);
    if (token == NEW_TEXT) {
      putNumber(++texts);
      putNumber(text.length());
      reserve(text.length());
      System.arraycopy(text.bytes(), text.start(), array, size, text.length());
      size += text.length();
    }
  }

  /** The number that stands for a text. A new one gets a slot, and must be put next. */
  private int lookUp(Text text) {
    int hash = text.hashCode();
    for (int probe = 0; probe < PROBES; probe++) {
      int slot = ((hash + probe) & (SLOTS - 1)) * Character.BYTES;
      int place = (array[slot] & 0xff) << 8 | (array[slot + 1] & 0xff);
      if (place == 0) {
        if (size < Character.MAX_VALUE && texts < Byte.MAX_VALUE) {
          array[slot] = (byte) ((size + 1) >> 8);
          array[slot + 1] = (byte) (size + 1);
        }
        break;
      }
      if (holds(place + 1, text)) {
        return array[place] + NEW_TEXT;
      }
    }
    return NEW_TEXT;
  }

  /** Whether the length and bytes that stand here are those of a text. */
  private boolean holds(int place, Text text) {
    int at = place;
    int length = array[at] & 0x7f;
    for (int shift = 7; array[at++] < 0; shift += 7) {
      length |= (array[at] & 0x7f) << shift;
    }
    return length == text.length() && text.standsAt(array, at);
  }

  private void reserve(int more) {
    if (size + more > array.length) {
      array = Arrays.copyOf(array, size + Math.max(more, Math.max(LEAST_GROWTH, size / 8)));
    }
  }

  void writeTo(DataOutput out) throws IOException {
    out.writeInt(texts);

    out.writeInt(size);
    out.write(array, 0, size);
  }

  /** Takes what {@link #writeTo} wrote as its content. */
  void readFrom(DataInput in) throws IOException {
    texts = in.readInt();

    size = in.readInt();
    array = new byte[size];
    in.readFully(array);
  }

  /** Reads what was put, in the same order. Equal texts are mostly one string. */
  static final class Reader {
    private final byte[] array;
    private final String[] texts;
    private int at = TABLE;

    Reader(Tape tape) {
      array = tape.array;
      texts = new String[tape.texts];
    }

    long number() {
      long number = 0;
      for (int shift = 0; ; shift += 7) {
        byte next = array[at++];
        number |= (next & 0x7fL) << shift;
        if (next >= 0) {
          return number;
        }
      }
    }

    int integer() {
      return array[at] >= 0 ? array[at++] : (int) number();
    }

    long signed() {
      long number = number();
      return number >>> 1 ^ -(number & 1);
    }

    String text() {
      int token = integer();
      return token == 0 ? "" : token == NEW_TEXT ? newText() : texts[token - NEW_TEXT - 1];
    }

    private String newText() {
      int number = integer();
      int length = integer();
      String text = Text.decode(array, at, length);
      at += length;
      texts[number - 1] = text;
      return text;
    }
  }
}
