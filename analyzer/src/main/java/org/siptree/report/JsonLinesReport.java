package org.siptree.report;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.siptree.model.Analysis;
import org.siptree.model.Call;

/** A call per line, each as it stands in the JSON document. */
public final class JsonLinesReport implements Report {

  @Override
  public void write(Analysis analysis, OutputStream out) throws IOException {
    Slices.write(analysis.calls(), JsonLinesReport::writeLines, "", out);
    out.flush();
  }

  private static void writeLines(List<Call> calls, OutputStream out) throws IOException {
    Json json = Json.to(out);
    for (Call call : calls) {
      json.write(call);
      json.generator().writeRaw('\n');
    }
    json.generator().close();
  }
}
