package org.wallray.validation.report;

import java.util.Base64;
import java.util.List;
import org.wallray.internal.io.picture.Canvas;

/** One self-contained page. All text is escaped, and pictures are embedded. */
final class HtmlReport {
  private static final String STYLE =
      """
      body { font: 16px/1.5 system-ui, sans-serif; max-width: 62rem; margin: 2rem auto; padding: 0 1rem; color: #222 }
      img { max-width: 100% } h2 { margin-top: 2.5rem }
      table { border-collapse: collapse; margin: 1rem 0 }
      td, th { padding: .2rem .8rem; border-bottom: 1px solid #ddd; text-align: left }
      """;

  private final StringBuilder body = new StringBuilder();

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  HtmlReport heading(String text) {
    return element("h2", text);
  }

  HtmlReport paragraph(String text) {
    return element("p", text);
  }

  HtmlReport picture(Canvas canvas, String description) {
    body.append("<img alt=\"")
        .append(escape(description))
        .append("\" src=\"data:image/png;base64,")
        .append(Base64.getEncoder().encodeToString(canvas.png()))
        .append("\">\n");
    return this;
  }

  /** The first row is the header. */
  HtmlReport table(List<List<String>> rows) {
    body.append("<table>");
    for (int i = 0; i < rows.size(); i++) {
      body.append("<tr>");
      for (String cell : rows.get(i)) {
        element(i == 0 ? "th" : "td", cell);
      }
      body.append("</tr>");
    }
    body.append("</table>\n");
    return this;
  }

  HtmlReport append(HtmlReport more) {
    body.append(more.body);
    return this;
  }

  String page(String title) {
    return "<!doctype html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width\"><title>"
        + escape(title)
        + "</title><style>\n"
        + STYLE
        + "</style></head><body><h1>"
        + escape(title)
        + "</h1>\n"
        + body
        + "</body></html>\n";
  }

  private HtmlReport element(String tag, String text) {
    body.append('<')
        .append(tag)
        .append('>')
        .append(escape(text))
        .append("</")
        .append(tag)
        .append(">\n");
    return this;
  }
}
