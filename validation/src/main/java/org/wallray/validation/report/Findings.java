package org.wallray.validation.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.wallray.internal.io.format.CsvWriter;
import org.wallray.internal.io.format.JsonObject;
import org.wallray.internal.io.format.Writing;
import org.wallray.internal.io.result.ResultFolder;
import org.wallray.internal.math.Statistics;
import org.wallray.internal.model.value.Text;

/** What the studies of a validation add to: the page, the checks against limits, and the CSVs. */
public final class Findings {
  /** A measured figure and the most it may be. */
  public record Check(String name, double value, double limit, String unit) {
    /** NaN does not pass. */
    public boolean passes() {
      return value <= limit;
    }

    public String verdict() {
      return passes() ? "ok" : "MISSED";
    }
  }

  final HtmlReport page = new HtmlReport();
  private final List<Check> checks = new ArrayList<>();
  private final Map<String, CsvWriter> tables = new LinkedHashMap<>();

  void check(String name, double value, double limit, String unit) {
    checks.add(new Check(name, value, limit, unit));
  }

  /** Checks the median and the 90th percentile of errors in dB. */
  void check(String name, Statistics errors, double median, double p90) {
    check(name + ", median", errors.median(), median, "dB");
    check(name + ", 90th percentile", errors.p90(), p90, "dB");
  }

  void attach(String file, CsvWriter table) {
    tables.put(file, table);
    page.paragraph("Data: " + file);
  }

  public List<Check> checks() {
    return checks;
  }

  public boolean pass() {
    return checks.stream().allMatch(Check::passes);
  }

  /** Writes report.html and the CSVs, under some lines that say how they were made. */
  public void write(ResultFolder folder, List<String> introduction) throws IOException {
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("Check", "Measured", "Limit", "Result")));
    CsvWriter csv = new CsvWriter("check", "value", "limit", "unit", "result");
    for (Check check : checks) {
      rows.add(
          List.of(
              check.name,
              Text.number(check.value, 2) + " " + check.unit,
              Text.number(check.limit) + " " + check.unit,
              check.verdict()));
      csv.row(check.name, check.value, check.limit, check.unit, check.verdict());
    }
    csv.write(folder.file("checks.csv"));
    for (Map.Entry<String, CsvWriter> table : tables.entrySet()) {
      table.getValue().write(folder.file(table.getKey()));
    }
    HtmlReport whole =
        new HtmlReport()
            .paragraph(
                pass() ? "Every limit is met." : "Some limits are missed; the table marks them.");
    introduction.forEach(whole::paragraph);
    Writing.text(
        folder.file("report.html"), whole.table(rows).append(page).page("wallray validation"));
    folder.commit(
        ResultFolder.newRecord("validate")
            .put("passed", pass())
            .put(
                "checks",
                checks.stream()
                    .map(
                        check ->
                            new JsonObject()
                                .put("check", check.name)
                                .put("value", check.value)
                                .put("limit", check.limit)
                                .put("unit", check.unit))
                    .toList()));
  }
}
