package org.siptree.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import org.siptree.model.Evidence;
import org.siptree.model.Finding;

/** Findings alone, for cron and CI. */
public record FindingsReport(List<Finding> findings) {

  /** One line each: input, frame, severity, code, Call-ID, message. */
  public Report asText(Palette palette) {
    return (analysis, out) -> {
      Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
      for (Finding finding : findings) {
        Evidence first = finding.evidence().get(0);
        writer.write(
            Plain.text(analysis.inputs().get(first.input()))
                + ":"
                + first.frame()
                + ": "
                + palette.of(finding.severity(), finding.severity() + ": " + finding.code())
                + ": "
                + Plain.text(finding.callId())
                + ": "
                + Plain.text(finding.message())
                + "\n");
      }
      writer.flush();
    };
  }

  public Report asJson() {
    return (analysis, out) -> {
      Json json = Json.inLines(out);
      json.begin(analysis.inputs());
      json.lines(Key.FINDINGS, findings, json::write);
      json.end(analysis.summary(), analysis.warnings());
    };
  }
}
