package org.siptree.report;

import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Escapes the characters that JSON allows and a terminal would obey. */
@SuppressWarnings("serial")
final class HiddenCharacters extends CharacterEscapes {
  private final int[] ascii = standardAsciiEscapesForJSON();

  @Override
  public int[] getEscapeCodesForAscii() {
    return ascii;
  }

  @Override
  public @Nullable SerializableString getEscapeSequence(int c) {
    return Plain.isHidden(c)
        ? new SerializedString("\\u" + HexFormat.of().toHexDigits((char) c))
        : null;
  }
}
