package org.siptree.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.siptree.model.Call;
import org.siptree.model.CallKind;
import org.siptree.model.Dialog;
import org.siptree.model.Evidence;
import org.siptree.model.Finding;
import org.siptree.model.Leg;
import org.siptree.model.Link;
import org.siptree.model.Step;
import org.siptree.model.Summary;
import org.siptree.model.Warning;

/** Streams the result records as docs/schema.json describes them. */
public final class Json {
  public static final int SCHEMA_VERSION = 1;

  private static final JsonFactory FACTORY =
      new JsonFactoryBuilder()
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
          .characterEscapes(new HiddenCharacters())
          .rootValueSeparator("")
          .build();

  private final JsonGenerator json;

  private final boolean inLines;

  private Json(OutputStream out, boolean inLines) throws IOException {
    this.json = FACTORY.createGenerator(out);
    this.inLines = inLines;
  }

  /** A writer that puts no white space between values. Flush its generator when done. */
  public static Json to(OutputStream out) throws IOException {
    return new Json(out, false);
  }

  /** One that gives each leg, link, finding and step a line, so that grep and diff work. */
  static Json inLines(OutputStream out) throws IOException {
    return new Json(out, true);
  }

  public JsonGenerator generator() {
    return json;
  }

  public void write(Call call) throws IOException {
    json.writeStartObject();
    text(Key.ID, call.id());
    time(Key.START, call.start());
    time(Key.END, call.end());
    open(Key.KINDS);
    for (CallKind kind : call.kinds()) {
      json.writeString(kind.toString());
    }
    json.writeEndArray();
    innerLines(Key.LEGS, call.legs(), this::write);
    innerLines(Key.LINKS, call.links(), this::write);
    innerLines(Key.FINDINGS, call.findings(), this::write);
    innerLines(Key.STORY, call.story(), this::write);
    json.writeEndObject();
  }

  private void write(Leg leg) throws IOException {
    json.writeStartObject();
    text(Key.CALL_ID, leg.callId());
    text(Key.PARENT, leg.parent());
    number(Key.DEPTH, leg.depth());
    flag(Key.PHANTOM, leg.phantom());
    text(Key.METHOD, leg.method());
    text(Key.FROM, leg.from());
    text(Key.TO, leg.to());
    text(Key.FROM_NAME, leg.fromName());
    text(Key.TO_NAME, leg.toName());
    time(Key.START, leg.start());
    time(Key.END, leg.end());
    number(Key.MESSAGES, leg.messages());
    number(Key.STATUS, leg.status());
    word(Key.STATE, leg.state());
    open(Key.DIALOGS);
    for (Dialog dialog : leg.dialogs()) {
      write(dialog);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void write(Dialog dialog) throws IOException {
    json.writeStartObject();
    text(Key.FROM_TAG, dialog.fromTag());
    text(Key.TO_TAG, dialog.toTag());
    word(Key.STATE, dialog.state());
    json.writeEndObject();
  }

  private void write(Link link) throws IOException {
    json.writeStartObject();
    text(Key.FROM, link.from());
    text(Key.TO, link.to());
    word(Key.REL, link.rel());
    text(Key.SOURCE, link.source());
    word(Key.CERTAINTY, link.certainty());
    evidence(link.evidence());
    if (link.reason() != null) {
      text(Key.REASON, link.reason());
    }
    if (link.target() != null) {
      word(Key.TARGET, link.target());
      number(Key.STATUS, link.status());
      word(Key.AUTHORIZATION, link.authorization());
    }
    if (link.session() != null) {
      word(Key.SESSION, link.session());
    }
    json.writeEndObject();
  }

  public void write(Finding finding) throws IOException {
    json.writeStartObject();
    word(Key.CODE, finding.code());
    word(Key.SEVERITY, finding.severity());
    text(Key.CALL_ID, finding.callId());
    evidence(finding.evidence());
    text(Key.MESSAGE, finding.message());
    json.writeEndObject();
  }

  private void evidence(List<Evidence> frames) throws IOException {
    open(Key.EVIDENCE);
    for (Evidence evidence : frames) {
      json.writeStartObject();
      number(Key.INPUT, evidence.input());
      number(Key.FRAME, evidence.frame());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void write(Step step) throws IOException {
    json.writeStartObject();
    json.writeFieldName(Key.OFFSET.encoded);
    json.writeNumber(
        step.offset() == null ? null : BigDecimal.valueOf(step.offset().toMillis(), 3));
    text(Key.CALL_ID, step.callId());
    text(Key.TEXT, step.text());
    json.writeEndObject();
  }

  /** Opens a document with the fields that stand before its calls or findings. */
  public void begin(List<String> inputs) throws IOException {
    json.writeStartObject();
    number(Key.SCHEMA_VERSION, SCHEMA_VERSION);
    field(Key.INPUTS);
    json.writeArray(inputs.toArray(new String[0]), 0, inputs.size());
  }

  /** Closes a document with its summary and warnings, and flushes it. */
  public void end(Summary summary, List<Warning> warnings) throws IOException {
    field(Key.SUMMARY);
    json.writeStartObject();
    number(Key.PACKETS, summary.packets());
    number(Key.MESSAGES, summary.messages());
    number(Key.LEGS, summary.legs());
    number(Key.CALLS, summary.calls());
    number(Key.STANDALONE, summary.standalone());
    number(Key.FINDINGS, summary.findings());
    json.writeEndObject();
    lines(Key.WARNINGS, warnings, this::write);
    json.writeEndObject();
    json.writeRaw('\n');
    json.flush();
  }

  private void write(Warning warning) throws IOException {
    json.writeStartObject();
    word(Key.CODE, warning.code());
    number(Key.INPUT, warning.input());
    number(Key.COUNT, warning.count());
    number(Key.FRAME, warning.frame());
    text(Key.MESSAGE, warning.message());
    json.writeEndObject();
  }

  /** Writes one element of an array. */
  @FunctionalInterface
  interface Element<T> {
    void write(T value) throws IOException;
  }

  /** Writes an array of objects as a field of the document. */
  <T> void lines(Key key, List<T> values, Element<T> element) throws IOException {
    field(key);
    json.writeStartArray();
    elements(values, LineBreak.OUTER, element);
  }

  /** The same as a field of a call. */
  private <T> void innerLines(Key key, List<T> values, Element<T> element) throws IOException {
    open(key);
    elements(values, LineBreak.INNER, element);
  }

  /** Fills the open array, a value to a line, and closes it. */
  private <T> void elements(List<T> values, LineBreak margin, Element<T> element)
      throws IOException {
    for (T value : values) {
      breakLine(margin);
      element.write(value);
    }
    json.writeEndArray();
  }

  /** Names a field of the document, other than its first. */
  void field(Key key) throws IOException {
    breakLine(LineBreak.FIELD);
    json.writeFieldName(key.encoded);
  }

  private void breakLine(LineBreak next) {
    json.setPrettyPrinter(inLines ? next : null);
  }

  private void open(Key key) throws IOException {
    json.writeFieldName(key.encoded);
    json.writeStartArray();
  }

  private void text(Key key, @Nullable String text) throws IOException {
    json.writeFieldName(key.encoded);
    json.writeString(text);
  }

  private void flag(Key key, boolean flag) throws IOException {
    json.writeFieldName(key.encoded);
    json.writeBoolean(flag);
  }

  private void word(Key key, @Nullable Enum<?> word) throws IOException {
    text(key, word == null ? null : word.toString());
  }

  private void number(Key key, @Nullable Number number) throws IOException {
    json.writeFieldName(key.encoded);
    if (number == null) {
      json.writeNull();
    } else {
      json.writeNumber(number.longValue());
    }
  }

  private void time(Key key, @Nullable Instant time) throws IOException {
    json.writeFieldName(key.encoded);
    if (time == null) {
      json.writeNull();
    } else {
      byte[] text = Timestamps.ascii(time);
      json.writeRawUTF8String(text, 0, text.length);
    }
  }
}
