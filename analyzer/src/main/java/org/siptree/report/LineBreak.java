package org.siptree.report;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;

/**
 * Puts the next object of an array, or the next field, on a line of its own, and then retires: a
 * generator is much faster without a pretty printer.
 */
@SuppressWarnings("serial")
final class LineBreak extends MinimalPrettyPrinter {

  static final LineBreak FIELD = new LineBreak("\n");
  static final LineBreak OUTER = new LineBreak("\n ");
  static final LineBreak INNER = new LineBreak("\n  ");

  private final SerializedString margin;

  private LineBreak(String margin) {
    this.margin = new SerializedString(margin);
  }

  @Override
  public void beforeArrayValues(JsonGenerator json) throws IOException {
    json.writeRaw(margin);
    json.setPrettyPrinter(null);
  }

  @Override
  public void writeArrayValueSeparator(JsonGenerator json) throws IOException {
    json.writeRaw(',');
    beforeArrayValues(json);
  }

  @Override
  public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
    writeArrayValueSeparator(json);
  }
}
