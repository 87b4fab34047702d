package org.siptree.sip;

/** The parts of an {@link Address} while they are still bytes, and the grammar that finds them. */
public record AddressText(Text name, Text uri, Text tag) {

  private static final String TAG = ";tag=";

  /** Reads a value with or without brackets (RFC 3261, section 20.10). */
  public static AddressText of(Text value) {
    byte[] bytes = value.bytes();
    int start = value.start();
    int end = value.end();
    int close = start < end && bytes[start] == '"' ? QuotedString.end(value) : -1;
    int rest = close < 0 ? start : close + 1;
    Text quoted = close < 0 ? Text.EMPTY : QuotedString.content(value, close);
    int open = value.find('<', rest);
    int semicolon = Ascii.find(bytes, rest, open, ';');
    if (open == end || (semicolon < open && value.find(':', rest) < semicolon)) {
      return new AddressText(quoted, Text.trimmed(bytes, rest, semicolon), tag(value, semicolon));
    }
    int bracket = value.find('>', open);
    return new AddressText(
        close < 0 && open > start ? Text.trimmed(bytes, start, open) : quoted,
        Text.trimmed(bytes, open + 1, bracket),
        tag(value, bracket + 1));
  }

  public static AddressText of(Address address) {
    return new AddressText(Text.of(address.name()), Text.of(address.uri()), Text.of(address.tag()));
  }

  private static Text tag(Text value, int from) {
    byte[] bytes = value.bytes();
    int end = value.end();
    if (from >= end) {
      return Text.EMPTY;
    }
    int at = from + TAG.length();
    while (at < end && bytes[at] > '"' && bytes[at] != ';') {
      at++;
    }
    return at == end && Ascii.startsWithIgnoringCase(bytes, from, end, TAG)
        ? new Text(bytes, from + TAG.length(), end)
        : Text.of(Parameters.of(Ascii.text(bytes, from, end)).value("tag"));
  }

  /** The URI without its headers. */
  public Text bareUri() {
    return uri.find('?', uri.start()) == uri.end() ? uri : Text.of(decode().bareUri());
  }

  /** Whether a Contact value is that of a conference (RFC 3840, section 10.4). */
  public static boolean isFocus(Text contact) {
    int parameters = contact.find(';', contact.start());
    return Ascii.find(contact.bytes(), parameters, contact.end(), "isfocus") < contact.end();
  }

  Address decode() {
    return new Address(name.toString(), uri.toString(), tag.toString());
  }
}
