package org.siptree.sip;

/**
 * The value of a From, To or Contact header, with or without brackets (RFC 3261, section 20.10).
 * What it lacks is empty.
 *
 * @param name the display name, unquoted
 * @param uri as it was written, URI headers included
 */
public record Address(String name, String uri, String tag) {

  public static Address of(String value) {
    return AddressText.of(Text.of(value)).decode();
  }

  /**
   * The URI of a Refer-To value. Without brackets, its parameters cannot be told from those of the
   * header, and its URI headers may follow them.
   */
  public static String referredUri(String value) {
    return value.indexOf('<') < 0 ? value : of(value).uri();
  }

  /** The URI without its headers, which are no part of an identity. */
  public String bareUri() {
    int headers = SipUri.headersAt(uri);
    return headers < 0 ? uri : uri.substring(0, headers);
  }

  public String user() {
    return SipUri.userOf(uri);
  }

  /** What people would call this party: its user or number, or else its host. */
  public String label() {
    return SipUri.labelOf(uri);
  }
}
