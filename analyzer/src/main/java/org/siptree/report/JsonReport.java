package org.siptree.report;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.siptree.model.Analysis;
import org.siptree.model.Call;

/** The whole analysis as one JSON document. */
public final class JsonReport implements Report {

  @Override
  public void write(Analysis analysis, OutputStream out) throws IOException {
    Json json = Json.inLines(out);
    json.begin(analysis.inputs());
    json.field(Key.CALLS);
    json.generator().writeStartArray();
    json.generator().flush();
    Slices.write(analysis.calls(), JsonReport::writeElements, ",", out);
    json.generator().writeEndArray();
    json.end(analysis.summary(), analysis.warnings());
  }

  private static void writeElements(List<Call> calls, OutputStream out) throws IOException {
    Json json = Json.inLines(out);
    String before = "\n ";
    for (Call call : calls) {
      json.generator().writeRaw(before);
      json.write(call);
      before = ",\n ";
    }
    json.generator().close();
  }
}
