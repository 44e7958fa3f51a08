package org.wallray.internal.io.format;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.refusal;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wallray.internal.model.value.InputException;

class SpreadsheetTest {
  private static final Table.Column NAME = Table.Column.optional("name");
  private static final Table.Column X = Table.Column.required("x");
  private static final Table.Column Y = Table.Column.required("y");

  @TempDir Path folder;
  private final List<String> said = new ArrayList<>();

  private List<String> names(byte[] bytes, Charset encoding) throws IOException {
    return Table.read(
        Files.write(folder.resolve("t.csv"), bytes),
        List.of(NAME, X, Y),
        new Reading(encoding, said::add),
        row -> row.text(NAME) + (int) row.number(X, 0, 99));
  }

  private List<String> names(String text) throws IOException {
    return names(text.getBytes(StandardCharsets.UTF_8), null);
  }

  @ParameterizedTest
  @CsvSource({
    "Küche, windows-1252",
    "Entrée, windows-1252",
    "Baño pequeño, windows-1252",
    "Łazienka główna, windows-1250",
    "Kuchyně, windows-1250",
    "Кухня, windows-1251",
    "Переговорная, windows-1251",
    "Κουζίνα, windows-1253",
    "Çalışma odası, windows-1254",
    "会议室, GBK",
    "走廊东, GBK",
    "会議室, windows-31j",
    "ロビー, windows-31j",
    "회의실, x-windows-949",
    "會議室, x-windows-950"
  })
  void oneNameIsEnoughToTellItsCodePage(String name, String charset) throws IOException {
    assertEquals(
        List.of(name + 1),
        names(("name,x,y\n" + name + ",1,2\n").getBytes(Charset.forName(charset)), null));
    assertContains(said.toString(), "`encoding`");
  }

  @Test
  void aGivenEncodingOverrulesOrIsRefused() throws IOException {
    byte[] bytes = "name,x,y\nКухня,1,2\n".getBytes(Charset.forName("KOI8-R"));
    assertEquals(List.of("Кухня1"), names(bytes, CodePages.named("koi8-r")));
    assertEquals(List.of(), said);
    assertContains(
        assertThrows(InputException.class, () -> names(bytes, StandardCharsets.UTF_8)).getMessage(),
        "t.csv:2");
    assertContains(refusal(() -> CodePages.named("klingon!")), "unknown encoding");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "#N/A,1,2",
        "#REF!,1,2",
        "a,#WERT!,2",
        "#ЗНАЧ!,1,2",
        "#¿NOMBRE?,1,2",
        "Err:502,1,2",
        "#####,1,2"
      })
  void anErrorCellIsNoComment(String row) {
    assertContains(
        assertThrows(InputException.class, () -> names("name,x,y\nok,1,1\n" + row)).getMessage(),
        "t.csv:3",
        "spreadsheet's error");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Summe,6,9", "Grand Total:,,", "Итого,6,9", ",6,9", "合计,6,9"})
  void aTotalIsNoRecord(String row) throws IOException {
    assertEquals(
        List.of("a1", "b2", "c3"), names("name,x,y\n# a comment\na,1,1\nb,2,3\nc,3,5\n" + row));
    assertContains(said.toString(), "t.csv:6", "total");
    assertEquals(4, names("name,x,y\na,1,1\nb,2,3\nc,3,5\nd,6,9").size());
  }
}
