package org.siptree.sip.framing;

import org.jspecify.annotations.Nullable;
import org.siptree.capture.Endpoint;
import org.siptree.capture.Sighting;
import org.siptree.network.packet.Origin;
import org.siptree.network.packet.Payload;
import org.siptree.sip.MessageSink;
import org.siptree.sip.Text;

/** Hands messages on, and numbers those that one frame completes. */
final class Outlet {
  private final MessageSink out;
  private @Nullable Sighting last;

  Outlet(MessageSink out) {
    this.out = out;
  }

  /**
   * Hands on a payload that begins with a start line, and returns the sighting that it got.
   *
   * @param previous what the same stream's last message got, which may be long ago
   */
  Sighting send(Payload message, @Nullable Sighting previous) {
    Origin origin = message.origin();
    Sighting seen = after(last, after(previous, origin.seen()));
    last = seen;
    out.accept(
        new Text(message.bytes(), message.from(), message.to()),
        new Origin(seen, known(origin.source()), known(origin.destination()), origin.carriers()),
        message.cut() != null);
    return seen;
  }

  /** The unspecified address stands for an unknown one in packets that were made from a log. */
  private static @Nullable Endpoint known(@Nullable Endpoint end) {
    return end == null || end.host().equals("0.0.0.0") || end.host().equals("::") ? null : end;
  }

  boolean hasSent() {
    return last != null;
  }

  private static Sighting after(@Nullable Sighting earlier, Sighting seen) {
    if (earlier == null
        || earlier.frame() != seen.frame()
        || earlier.input() != seen.input()
        || earlier.part() < seen.part()) {
      return seen;
    }
    return new Sighting(
        seen.micros(), seen.clock(), seen.input(), seen.frame(), earlier.part() + 1);
  }
}
