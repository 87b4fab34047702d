package org.siptree.network.tls;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.siptree.testkit.Messages.bytes;
import static org.siptree.testkit.Messages.invite;
import static org.siptree.testkit.Messages.ok;
import static org.siptree.testkit.Party.ALICE;
import static org.siptree.testkit.Party.BOB;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.siptree.capture.Losses;
import org.siptree.sip.MessageSink;
import org.siptree.sip.RawMessage;
import org.siptree.sip.framing.MessageFinder;
import org.siptree.testkit.Capture;
import org.siptree.testkit.Packets;
import org.siptree.testkit.TlsRecording;

class TlsTest {
  private static final int WHOLE = 16_000;
  private static final List<String> ALL =
      List.of(invite("a"), ok("a"), invite("b"), ok("b"), invite("c"), ok("c"));

  static List<String> recordings() {
    return List.of(
        "12-aes128-gcm",
        "12-aes256-gcm",
        "12-chacha20",
        "12-aes128-cbc-sha",
        "12-aes256-cbc-sha",
        "12-aes128-cbc-sha256",
        "12-aes256-cbc-sha384",
        "12-renegotiation",
        "13-aes128-gcm",
        "13-aes256-gcm-padded",
        "13-chacha20",
        "13-key-update");
  }

  /** The frame of the client's last write but one. */
  private static int secondInvite(TlsRecording tls) {
    int write = tls.writes().size() - 3;
    while (!tls.writes().get(write).fromClient()) {
      write--;
    }
    return 2 + write;
  }

  @ParameterizedTest
  @MethodSource("recordings")
  void aConnectionIsReadOnAnyPortHoweverItIsCut(String name) {
    var tls = TlsRecording.named(name);
    for (int size : new int[] {1, 7, WHOLE}) {
      var found = new Capture().add(tls.frames(443, size)).read(tls.keyLog());

      assertThat(found.texts()).isEqualTo(ALL);
      assertThat(found.losses()).isEmpty();
      assertThat(found.messages()).allMatch(message -> message.carriers().isEmpty());
    }
  }

  @ParameterizedTest
  @MethodSource("recordings")
  void readingGoesOnAfterALostRecord(String name) {
    var tls = TlsRecording.named(name);
    List<byte[]> frames = tls.frames(5061, WHOLE);
    frames.remove(secondInvite(tls));

    var found = new Capture().add(frames).read(tls.keyLog());

    assertThat(found.texts())
        .containsExactlyInAnyOrder(invite("a"), ok("a"), ok("b"), invite("c"), ok("c"));
    assertThat(found.losses()).containsExactly("stream-gap 1");
  }

  @ParameterizedTest
  @MethodSource("recordings")
  void aDamagedRecordCostsOnlyItself(String name) {
    var tls = TlsRecording.named(name);
    List<byte[]> frames = tls.frames(443, WHOLE);
    frames.get(secondInvite(tls))[100] ^= 1;

    var found = new Capture().add(frames).read(tls.keyLog());

    assertThat(found.texts()).containsExactly(invite("a"), ok("a"), ok("b"), invite("c"), ok("c"));
    assertThat(found.losses()).containsExactly("encrypted 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"12-aes128-gcm", "13-aes128-gcm"})
  void theTcpHandshakeMayBeMissing(String name) {
    var tls = TlsRecording.named(name);
    List<byte[]> frames = tls.frames(443, WHOLE);

    var found = new Capture().add(frames.subList(2, frames.size())).read(tls.keyLog());

    assertThat(found.texts()).containsExactlyInAnyOrderElementsOf(ALL);
    assertThat(found.losses()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"12-aes256-gcm, 128", "13-aes128-gcm, 64", "13-aes128-gcm, 200"})
  void aSnapLengthIsTheOnlyCauseOfWhatItCuts(String name, int snapLength) {
    var tls = TlsRecording.named(name);
    var capture = new Capture();
    tls.frames(5061, WHOLE).forEach(frame -> capture.snapped(frame, snapLength));

    assertThat(capture.read(tls.keyLog()).losses())
        .singleElement()
        .asString()
        .startsWith("truncated-packets");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void aLostHelloIsOnlyAGap(int hello) {
    var tls = TlsRecording.named("13-aes128-gcm");
    List<byte[]> frames = tls.frames(5061, WHOLE);
    frames.remove(hello);

    assertThat(new Capture().add(frames).read(tls.keyLog()).losses())
        .containsExactly("stream-gap 1");
  }

  @Test
  void secretsMayComeAfterThePackets() {
    var tls = TlsRecording.named("13-aes128-gcm");
    List<RawMessage> found = new ArrayList<>();
    var finder = new MessageFinder(MessageSink.copyingTo(found::add), new Losses());

    new Capture().add(tls.frames(5061, WHOLE)).frames().forEach(finder::frame);
    finder.secrets(tls.keyLog().getBytes(UTF_8));
    finder.finish();

    assertThat(found).hasSize(6);
  }

  @Test
  void aKeyLogMayBeSavedOnWindowsAndLackTheHandshakeSecrets() {
    var tls = TlsRecording.named("13-aes128-gcm");
    String log =
        tls.keyLog()
            .replaceAll("(?m)^(#|.*HANDSHAKE).*\n", "")
            .replace("\n", "\r\n")
            .toUpperCase(Locale.ROOT);

    var found =
        new Capture()
            .add(tls.frames(5061, WHOLE))
            .read(new String(log.getBytes(UTF_16), ISO_8859_1));

    assertThat(found.texts()).isEqualTo(ALL);
    assertThat(found.losses()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "12-aes256-gcm, 5061, 0, none, 6 TLS records on 192.0.2.12:5061 cannot be read (first at frame 7); pass their secrets with --keylog FILE",
    "12-aes128-gcm, 443, 0, none, 6 TLS records on 192.0.2.12:443 cannot be read",
    "12-aes256-gcm, 8443, 0, none, 6 TLS records on port 8443 cannot be read",
    "12-aes256-gcm, 5061, 6, own, without their handshake",
    "12-aes256-gcm, 5061, 0, other, the key log lacks their secrets",
    "12-aes256-gcm, 5061, 0, wrong, the logged secrets do not open them",
    "12-aes128-ccm, 5061, 0, own, 'not TLS 1.2 or 1.3 with AES-GCM, AES-CBC or ChaCha20'",
  })
  void whatStaysEncryptedIsNamedWithItsCause(
      String name, int port, int missed, String keys, String words) {
    var tls = TlsRecording.named(name);
    List<byte[]> frames = tls.frames(port, WHOLE);
    String log =
        switch (keys) {
          case "own" -> tls.keyLog();
          case "other" -> TlsRecording.named("13-chacha20").keyLog();
          case "wrong" -> tls.keyLog().replaceAll("\\p{XDigit}{8}\n", "00000000\n");
          default -> "";
        };

    var found = new Capture().add(frames.subList(missed, frames.size())).read(log);

    assertThat(found.losses()).containsExactly("encrypted 6");
    assertThat(found.warnings().get(0).message()).contains(words);
  }

  @Test
  void webTrafficIsNoLoss() {
    var tls = TlsRecording.named("13-aes128-gcm");
    byte[] sip = Packets.udpFrame(ALICE.endpoint(), BOB.endpoint(), bytes(invite("a")));

    assertThat(new Capture().add(tls.frames(443, WHOLE)).read().losses()).isEmpty();
    assertThat(new Capture().add(tls.frames(8443, WHOLE)).add(sip).read().losses()).isEmpty();
  }
}
