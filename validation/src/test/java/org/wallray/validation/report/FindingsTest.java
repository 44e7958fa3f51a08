package org.wallray.validation.report;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.assertContains;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wallray.internal.io.result.ResultFolder;

class FindingsTest {
  @TempDir Path folder;

  @Test
  void aMissedLimitFailsAndNamesStayText() throws IOException {
    Findings findings = new Findings();
    findings.check("fine", 0.1, 0.3, "dB");
    assertTrue(findings.pass());
    findings.check("<script>alert(1)</script>", Double.NaN, 0.3, "dB");
    assertFalse(findings.pass());
    try (ResultFolder result = new ResultFolder(folder, "validate.json", 0)) {
      findings.write(result, List.of("on <b>a device</b>"));
    }
    String page = Files.readString(folder.resolve("report.html"));
    assertContains(page, "MISSED", "&lt;script&gt;", "&lt;b&gt;a device");
    assertFalse(page.contains("<script"));
  }
}
