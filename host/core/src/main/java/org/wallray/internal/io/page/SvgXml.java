package org.wallray.internal.io.page;

import java.io.IOException;
import java.io.StringReader;
import java.util.Set;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Text;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;

/**
 * Parses an SVG file, and keeps only the elements that make shapes. So no later step meets text,
 * which would need fonts, or a script.
 */
final class SvgXml extends DefaultHandler2 {
  static final String EXTERNAL = "references to other files";
  static final int MOST_DEPTH = 200;
  static final Set<String> SHAPES =
      Set.of("path", "rect", "circle", "ellipse", "line", "polyline", "polygon");
  static final Set<String> PATTERNS = Set.of("pattern", "linearGradient", "radialGradient");

  private static final Set<String> STRUCTURE =
      Set.of(
          "svg",
          "g",
          "a",
          "switch",
          "defs",
          "symbol",
          "use",
          "image",
          "clipPath",
          "mask",
          "marker",
          "style");

  /** Illustrator may write one for the style of every path. */
  private static final int MOST_ENTITIES = 2 * Limits.PAGE_PATHS;

  private static final int MOST_ENTITY_LETTERS = 30_000_000;

  private final String file;
  private final Painter painter;
  private final Document document = Parser.xmlParser().parseInput("", "");
  private final StringBuilder sheet = new StringBuilder();
  private Element open = document;

  /** Of SVG's own elements, with its colon. It is mostly empty. */
  private String prefix = "";

  private int elements;
  private int depth;
  private int droppedDepth;

  /** The tree of elements, whose attributes have lost their prefixes, and all its style sheets. */
  record Parsed(Element root, String styleSheet) {}

  private SvgXml(String file, Painter painter) {
    this.file = file;
    this.painter = painter;
  }

  static Parsed parse(String text, String file, Painter painter) {
    SvgXml handler = new SvgXml(file, painter);
    try {
      SAXParser parser = offlineParser();
      parser.setProperty("http://xml.org/sax/properties/lexical-handler", handler);
      parser.parse(new InputSource(new StringReader(text)), handler);
    } catch (SAXException | IOException e) {
      String cause = Text.printable(String.valueOf(e.getMessage()));
      throw new InputException(
          file + (e instanceof SAXParseException at ? ":" + Math.max(1, at.getLineNumber()) : ""),
          cause.startsWith("JAXP0001")
              ? "its XML entities expand beyond the limit"
              : "not valid XML: " + cause);
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
    handler.document.outputSettings().prettyPrint(false);
    return new Parsed(handler.document.child(0), handler.sheet.toString());
  }

  private static SAXParser offlineParser() throws ParserConfigurationException, SAXException {
    SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
    factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
    factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
    factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
    factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    SAXParser parser = factory.newSAXParser();
    parser.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    parser.setProperty("jdk.xml.entityExpansionLimit", MOST_ENTITIES);
    parser.setProperty("jdk.xml.totalEntitySizeLimit", MOST_ENTITY_LETTERS);
    return parser;
  }

  @Override
  public void startElement(String uri, String localName, String name, Attributes attributes) {
    Limits.check(file, "elements", ++elements, Limits.PAGE_PATHS);
    Limits.check(file, "levels of nesting", ++depth, MOST_DEPTH);
    if (depth == 1) {
      prefix = name.substring(0, name.indexOf(':') + 1);
      if (!name.equals(prefix + "svg")) {
        throw new InputException(file, "this is not an SVG drawing");
      }
    }
    String tag = name.replaceFirst("^svg:", "");
    tag = tag.startsWith(prefix) ? tag.substring(prefix.length()) : tag;
    if (droppedDepth > 0 || PATTERNS.contains(open.tagName()) || !isKept(tag)) {
      if (droppedDepth++ == 0) {
        sayDropped(tag);
      }
      return;
    }
    open = open.appendElement(tag);
    for (int i = 0; i < attributes.getLength(); i++) {
      String key = attributes.getQName(i);
      String plain = key.substring(key.indexOf(':') + 1);
      if (key.equals(plain) ? !key.equals("xmlns") : plain.matches("href|label")) {
        open.attributes().put(plain, attributes.getValue(i).strip());
      }
    }
  }

  private static boolean isKept(String tag) {
    return SHAPES.contains(tag) || STRUCTURE.contains(tag) || PATTERNS.contains(tag);
  }

  private void sayDropped(String tag) {
    switch (tag) {
      case "text", "flowRoot" -> painter.skip("texts");
      case "foreignObject" -> painter.skip("foreign objects");
      case "script" -> painter.skip("scripts");
      case "animate", "animateTransform", "animateMotion", "set" -> painter.skip("animations");
      case "link", "xi:include" -> painter.skip(EXTERNAL);
      default -> {}
    }
  }

  @Override
  public void endElement(String uri, String localName, String name) {
    depth--;
    if (droppedDepth > 0) {
      droppedDepth--;
    } else {
      open = open.parent() == null ? document : open.parent();
    }
  }

  @Override
  public void characters(char[] letters, int start, int length) {
    if (open.nameIs("style") && !open.attr("media").equals("print")) {
      sheet.append(letters, start, length);
    }
  }

  @Override
  public void skippedEntity(String name) {
    painter.skip(EXTERNAL);
  }

  @Override
  public void processingInstruction(String target, String data) {
    if (target.equals("xml-stylesheet")) {
      painter.skip(EXTERNAL);
    }
  }

  /** Many files name the standard's own DTD, which adds nothing to a drawing. */
  @Override
  public void startDTD(String name, @Nullable String publicId, @Nullable String systemId) {
    if (systemId != null && (publicId == null || !publicId.startsWith("-//W3C//"))) {
      painter.skip(EXTERNAL);
    }
  }
}
