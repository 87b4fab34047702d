package org.siptree.sip;

import java.util.List;

/** The registered methods, the commonest first. All messages share their strings. */
public final class Methods {

  public static final List<String> KNOWN =
      List.of(
          "INVITE",
          "BYE",
          "ACK",
          "OPTIONS",
          "REGISTER",
          "NOTIFY",
          "CANCEL",
          "PRACK",
          "UPDATE",
          "SUBSCRIBE",
          "REFER",
          "INFO",
          "MESSAGE",
          "PUBLISH");

  private static final Text[] SPELLINGS = KNOWN.stream().map(Text::of).toArray(Text[]::new);

  private Methods() {}

  /** Any method as a string; its case matters (RFC 3261, section 7.1). */
  static String of(Text method) {
    for (int i = 0; i < SPELLINGS.length; i++) {
      if (SPELLINGS[i].equals(method)) {
        return KNOWN.get(i);
      }
    }
    return method.toString();
  }
}
