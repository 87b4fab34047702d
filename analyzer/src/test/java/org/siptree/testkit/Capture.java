package org.siptree.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.siptree.capture.Frame;
import org.siptree.capture.Losses;
import org.siptree.capture.Sighting;
import org.siptree.model.Warning;
import org.siptree.sip.MessageSink;
import org.siptree.sip.RawMessage;
import org.siptree.sip.framing.MessageFinder;

/** Frames of one link type, a millisecond apart, and what siptree finds in them. */
public final class Capture {
  /** A frame, with the length that it had on the wire. */
  public record Shot(long micros, byte[] bytes, int wireLength) {}

  /** The messages and warnings of a capture. */
  public record Found(List<RawMessage> messages, List<Warning> warnings) {
    public List<String> texts() {
      return messages.stream().map(message -> new String(message.bytes(), UTF_8)).toList();
    }

    public List<Long> frames() {
      return messages.stream().map(message -> message.seen().frame()).toList();
    }

    /** Each warning as its code and count: "stream-gap 2". */
    public List<String> losses() {
      return warnings.stream().map(warning -> warning.code() + " " + warning.count()).toList();
    }
  }

  private final List<Shot> shots = new ArrayList<>();
  private final int linkType;
  private long now = Trace.START;

  public Capture() {
    this(PcapWriter.ETHERNET);
  }

  public Capture(int linkType) {
    this.linkType = linkType;
  }

  public Capture add(byte[]... frames) {
    return add(List.of(frames));
  }

  public Capture add(List<byte[]> frames) {
    frames.forEach(frame -> snapped(frame, frame.length));
    return this;
  }

  /** Adds a frame of which only the first bytes were captured. */
  public Capture snapped(byte[] frame, int snapLength) {
    now += 1000;
    shots.add(
        new Shot(now, Arrays.copyOf(frame, Math.min(snapLength, frame.length)), frame.length));
    return this;
  }

  public Capture pause(int seconds) {
    now += seconds * Sighting.SECOND;
    return this;
  }

  public Found read() {
    return read("");
  }

  public Found read(String keyLog) {
    List<RawMessage> messages = new ArrayList<>();
    var losses = new Losses();
    var finder = new MessageFinder(MessageSink.copyingTo(messages::add), losses);
    finder.secrets(keyLog.getBytes(UTF_8));
    frames().forEach(finder::frame);
    finder.finish();
    return new Found(messages, losses.warnings());
  }

  public List<Frame> frames() {
    List<Frame> frames = new ArrayList<>();
    for (Shot shot : shots) {
      var seen = new Sighting(shot.micros, Sighting.Clock.DATED, 0, frames.size() + 1, 0);
      frames.add(new Frame(seen, linkType, shot.bytes, 0, shot.bytes.length, shot.wireLength));
    }
    return frames;
  }
}
