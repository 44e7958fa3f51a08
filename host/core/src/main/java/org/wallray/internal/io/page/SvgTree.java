package org.wallray.internal.io.page;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Text;

/**
 * An SVG file's elements, each with its style sheet's rules and its own style folded into its
 * attributes.
 */
final class SvgTree {
  private static final int MOST_DEPTH = 200;
  private static final int MOST_RULES = 5000;

  /** Attributes are known without their prefixes. */
  record SvgElement(
      String tag, Map<String, String> attributes, List<SvgElement> children, int line) {}

  final SvgElement root;
  final Map<String, SvgElement> byId = new HashMap<>();

  /** By selector: a tag, a class with its full stop, or an id with its hash. */
  private final Map<String, Map<String, String>> rules = new HashMap<>();

  SvgTree(String text, String file) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    Deque<SvgElement> open =
        new ArrayDeque<>(List.of(new SvgElement("", Map.of(), new ArrayList<>(), 0)));
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(text));
      for (int count = 0; xml.hasNext(); ) {
        int event = xml.next();
        if (event == XMLStreamConstants.END_ELEMENT) {
          open.pop();
        } else if (event == XMLStreamConstants.START_ELEMENT
            && xml.getLocalName().equals("style")) {
          addRules(xml.getElementText());
        } else if (event == XMLStreamConstants.START_ELEMENT) {
          Limits.check(file, "elements", ++count, Limits.PAGE_PATHS);
          Limits.check(file, "levels of nesting", open.size(), MOST_DEPTH);
          SvgElement node = node(xml);
          open.getFirst().children.add(node);
          open.push(node);
        }
      }
    } catch (XMLStreamException e) {
      throw new InputException(
          file + (e.getLocation() == null ? "" : ":" + e.getLocation().getLineNumber()),
          "not valid XML: "
              + Text.printable(String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "")));
    }
    root =
        open.getLast().children.stream()
            .filter(node -> node.tag.equals("svg"))
            .findFirst()
            .orElseThrow(() -> new InputException(file, "this is not an SVG drawing"));
  }

  /** Its attributes, under the rules for its tag, classes and id, under its own style. */
  Map<String, String> styled(SvgElement node) {
    Map<String, String> all = new HashMap<>(node.attributes);
    Stream.of(
            Stream.of(node.tag),
            Stream.of(node.attributes.getOrDefault("class", "").split("\\s+"))
                .flatMap(name -> Stream.of("." + name, node.tag + "." + name)),
            Stream.of("#" + node.attributes.get("id")))
        .flatMap(each -> each)
        .forEach(selector -> all.putAll(rules.getOrDefault(selector, Map.of())));
    all.putAll(declarations(node.attributes.getOrDefault("style", "")));
    return all;
  }

  private SvgElement node(XMLStreamReader xml) {
    Map<String, String> attributes = new HashMap<>();
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i).strip());
    }
    SvgElement node =
        new SvgElement(
            xml.getLocalName(),
            Map.copyOf(attributes),
            new ArrayList<>(0),
            xml.getLocation().getLineNumber());
    if (attributes.containsKey("id")) {
      byId.putIfAbsent(attributes.get("id"), node);
    }
    return node;
  }

  private void addRules(String sheet) {
    for (String rule : sheet.replaceAll("/\\*[^*]{0,2000}+\\*/", "").split("}", MOST_RULES)) {
      int open = rule.lastIndexOf('{');
      for (String selector :
          open < 0 ? new String[0] : rule.substring(0, open).split(",", MOST_RULES)) {
        if (rules.size() < MOST_RULES) {
          rules
              .computeIfAbsent(selector.strip(), key -> new HashMap<>())
              .putAll(declarations(rule.substring(open + 1)));
        }
      }
    }
  }

  private static Map<String, String> declarations(String text) {
    return Stream.of(text.split(";", 100))
        .map(declaration -> declaration.split(":", 2))
        .filter(parts -> parts.length == 2)
        .collect(
            Collectors.toMap(
                parts -> parts[0].strip(),
                parts -> parts[1].replace("!important", "").strip(),
                (first, second) -> second));
  }
}
