package org.wallray.internal.io.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.select.Evaluator;
import org.jsoup.select.QueryParser;
import org.jsoup.select.Selector;
import org.wallray.internal.model.value.Limits;

/**
 * Folds style sheets into attributes by the CSS cascade, with jsoup's selectors. JSVG knows only
 * the simplest selectors, and not their order.
 */
final class SvgStyles {
  private static final long MOST_STEPS = 30_000_000;
  private static final int LONGEST_SELECTOR = 1000;
  private static final String NOT_UNDERSTOOD = "style rules that are not understood";

  private static final Pattern COMMENT = Pattern.compile("(?s)/\\*.*?(\\*/|$)|<!--|-->");
  private static final Pattern IMPORTANT = Pattern.compile("(?i)!\\s*+important$");
  private static final Pattern VARIABLE_NAME = Pattern.compile("--[\\w-]+");
  private static final Pattern VARIABLE =
      Pattern.compile("var\\(\\s*(" + VARIABLE_NAME + ")\\s*,?(.*)\\)");
  private static final Pattern LAST_NAME = Pattern.compile("(?<!\\\\)[.#][\\w-]++$");
  private static final Pattern SIMPLE_SELECTOR =
      Pattern.compile("\\[[^\\]]*+]|:nth[\\w-]++\\([^)]*+\\)|[.#:]?(?:\\\\.|[\\w-])++");

  /** A still picture is in none of these states. */
  private static final Pattern STATE =
      Pattern.compile("::|:(hover|active|focus|target|visited|before|after)");

  /** jsoup has selectors of its own too, some of which run regular expressions. */
  private static final Pattern NOT_CSS =
      Pattern.compile("~=|(?<!\\\\):(?!not\\(|is\\(|root|empty|(first|last|only|nth)-)");

  private record StyleRule(int specificity, Map<String, String> values, List<Element> subjects) {}

  private final String file;
  private final Painter painter;
  private final Element root;
  private final List<Element> all;

  /** By class with its full stop, and by id with its hash. */
  private final Map<String, List<Element>> byName = new HashMap<>();

  private final List<StyleRule> rules = new ArrayList<>();
  private final IdentityHashMap<Element, Map<String, String>> variables = new IdentityHashMap<>();
  private long steps;

  private SvgStyles(Element root, String file, Painter painter) {
    this.file = file;
    this.painter = painter;
    this.root = root;
    all = root.getAllElements();
    for (Element element : all) {
      element.classNames().forEach(name -> index("." + name, element));
      if (element.hasAttr("id")) {
        index("#" + element.id(), element);
      }
    }
  }

  static void apply(SvgXml.Parsed svg, String file, Painter painter) {
    SvgStyles styles = new SvgStyles(svg.root(), file, painter);
    styles.addRules(COMMENT.matcher(svg.styleSheet()).replaceAll(" "));
    styles.rules.sort(Comparator.comparingInt(StyleRule::specificity));
    for (boolean important : List.of(false, true)) {
      styles.rules.forEach(
          rule -> rule.subjects.forEach(subject -> styles.set(subject, rule.values, important)));
      styles.all.forEach(own -> styles.set(own, declarations(own.attr("style")), important));
    }
    styles.all.forEach(styles::resolveVariables);
  }

  private void index(String name, Element element) {
    byName.computeIfAbsent(name, key -> new ArrayList<>()).add(element);
  }

  private void addRules(String sheet) {
    int start = 0;
    int depth = 0;
    String head = "";
    for (int i = 0; i < sheet.length(); i++) {
      char letter = sheet.charAt(i);
      if (letter == '{' && depth++ == 0) {
        head = sheet.substring(start, i).strip();
        start = i + 1;
        // The rules for a screen are read as if they stood outside their block.
        depth = head.matches("@media\\s++(only\\s++)?(screen|all)") ? 0 : 1;
      } else if (letter == '}' && depth > 0) {
        if (--depth == 0) {
          addRule(head, sheet.substring(start, i));
          start = i + 1;
        }
      } else if (depth == 0 && (letter == ';' || letter == '}')) {
        if (sheet.substring(start, i).strip().startsWith("@import")) {
          painter.skip(SvgXml.EXTERNAL);
        }
        start = i + 1;
      }
    }
  }

  private void addRule(String selectors, String body) {
    if (selectors.startsWith("@")) {
      if (!selectors.matches("(?s)@(font-face|page|.*keyframes|media\\s+print).*")) {
        painter.skip(NOT_UNDERSTOOD);
      }
      return;
    }
    Map<String, String> values = declarations(body);
    for (String listed : selectors.split(",(?![^()]{0,200}+\\))", -1)) {
      String selector = listed.strip();
      if (selector.length() > LONGEST_SELECTOR) {
        painter.skip(NOT_UNDERSTOOD);
      } else if (!STATE.matcher(selector).find()) {
        rules.add(new StyleRule(specificity(selector), values, subjects(selector)));
      }
    }
  }

  private List<Element> subjects(String selector) {
    try {
      if (!NOT_CSS.matcher(selector).find()) {
        Evaluator test = QueryParser.parse(selector);
        Matcher name = LAST_NAME.matcher(selector);
        List<Element> candidates = name.find() ? byName.getOrDefault(name.group(), List.of()) : all;
        count(candidates.size() + 100L);
        return candidates.stream().filter(test.asPredicate(root)).toList();
      }
    } catch (Selector.SelectorParseException e) {
      // A viewer drops such a rule too.
    }
    painter.skip(NOT_UNDERSTOOD);
    return List.of();
  }

  /** Ids count above classes, and those above tags. */
  private static int specificity(String selector) {
    return SIMPLE_SELECTOR
        .matcher(selector.replaceAll(":(not|is)\\(", " "))
        .results()
        .map(part -> part.group().charAt(0))
        .mapToInt(kind -> kind == '#' ? 1_000_000 : ".:[".indexOf(kind) >= 0 ? 1000 : 1)
        .sum();
  }

  private static Map<String, String> declarations(String text) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String declaration : COMMENT.matcher(text).replaceAll(" ").split(";", -1)) {
      String[] parts = declaration.split(":", 2);
      if (parts.length == 2) {
        values.put(parts[0].strip(), parts[1].strip());
      }
    }
    return values;
  }

  private void set(Element element, Map<String, String> values, boolean important) {
    count(values.size());
    values.forEach(
        (name, text) -> {
          Matcher priority = IMPORTANT.matcher(text);
          if (priority.find() == important) {
            String value = important ? text.substring(0, priority.start()).strip() : text;
            String property = name.toLowerCase(Locale.ROOT);
            if (VARIABLE_NAME.matcher(name).matches()) {
              variables.computeIfAbsent(element, key -> new HashMap<>()).put(name, value);
            } else if (isProperty(property, element)) {
              element.attributes().put(property, value);
            }
          }
        });
  }

  /** A web page's style for the size of a drawing says nothing about its units. */
  private static boolean isProperty(String name, Element element) {
    return SvgRewriter.PROPERTIES.contains(name)
        || (SvgXml.SHAPES.contains(element.tagName())
            && Set.of("x", "y", "width", "height", "r", "rx", "ry", "cx", "cy").contains(name));
  }

  private void resolveVariables(Element element) {
    element.removeAttr("style");
    for (var attribute : element.attributes().asList()) {
      String value = attribute.getValue();
      for (int round = 0; round < Limits.NESTING && value.startsWith("var("); round++) {
        Matcher use = VARIABLE.matcher(value);
        value = use.matches() ? variable(element, use.group(1), use.group(2).strip()) : "";
        element.attributes().put(attribute.getKey(), value);
      }
    }
  }

  private String variable(Element element, String name, String fallback) {
    for (Element holder = element; holder != null; holder = holder.parent()) {
      count(1);
      String value = variables.getOrDefault(holder, Map.of()).get(name);
      if (value != null) {
        return value;
      }
    }
    return fallback;
  }

  private void count(long more) {
    steps += more;
    Limits.check(file, "steps in applying style sheets", steps, MOST_STEPS);
  }
}
