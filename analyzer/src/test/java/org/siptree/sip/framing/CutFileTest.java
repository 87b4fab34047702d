package org.siptree.sip.framing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.siptree.testkit.Messages.bytes;
import static org.siptree.testkit.Messages.invite;
import static org.siptree.testkit.Party.ALICE;
import static org.siptree.testkit.Party.BOB;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.siptree.capture.Loss;
import org.siptree.capture.Losses;
import org.siptree.model.WarningCode;
import org.siptree.sip.MessageSink;
import org.siptree.sip.RawMessage;
import org.siptree.testkit.Capture;
import org.siptree.testkit.TcpSender;

class CutFileTest {
  @ParameterizedTest
  @CsvSource({"0, truncated-file 1", "1, stream-gap 1;truncated-file 1"})
  void theCutOfItsOwnFileExplainsAnUnfinishedMessage(int cutInput, String expected) {
    var alice = new TcpSender(ALICE.endpoint(), BOB.endpoint(), 1000);
    var capture = new Capture().add(alice.syn()).add(alice.send(bytes(invite("a")), 150).get(0));
    List<RawMessage> found = new ArrayList<>();
    var losses = new Losses();
    var finder = new MessageFinder(MessageSink.copyingTo(found::add), losses);

    capture.frames().forEach(finder::frame);
    losses.add(Loss.once(WarningCode.TRUNCATED_FILE, "it ends", ""), cutInput, 3, 1);
    finder.finish();

    assertThat(found).extracting(RawMessage::cutShort).containsExactly(true);
    assertThat(new Capture.Found(found, losses.warnings()).losses())
        .containsExactly(expected.split(";", -1));
  }
}
