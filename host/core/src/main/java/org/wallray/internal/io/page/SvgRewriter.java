package org.wallray.internal.io.page;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Text;

/**
 * Rewrites a drawing so that JSVG paints it as a viewer does, with nothing left that refers to
 * another file. Layers, clips and masks become {@link SvgCues}.
 */
final class SvgRewriter {
  /** Those that change what is painted where. */
  static final Set<String> PROPERTIES =
      Set.of(
          ("background background-color clip-path clip-rule color display fill fill-opacity fill-rule filter font-size"
                  + " marker marker-end marker-mid marker-start mask mask-type opacity overflow paint-order stroke"
                  + " stroke-dasharray stroke-dashoffset stroke-linecap stroke-linejoin stroke-opacity stroke-width"
                  + " transform transform-box transform-origin vector-effect visibility")
              .split(" "));

  private static final Set<String> COLOURS = Set.of("fill", "stroke", "color");
  private static final Set<String> HIDDEN = Set.of("hidden", "collapse");

  private static final Pattern URL =
      Pattern.compile("(?s)url\\(\\s*+['\"]?([^'\")]*+)['\"]?\\s*+\\)\\s*+(.*)");

  /** Ids and classes that drawing programs make up, and that name no layer. */
  private static final Pattern MADE_UP =
      Pattern.compile(
          "(g|group|glyph|clip|path|rect|line|svg|use|surface|polyline|polygon|st|cls|fil|str)[\\d_-]*+|[a-z]?\\d*+");

  private final String file;
  private final Painter painter;
  private final SvgCues cues;
  private final Map<String, Element> byId = new HashMap<>();
  private final IdentityHashMap<Element, Long> sizes = new IdentityHashMap<>();

  SvgRewriter(String file, Painter painter, SvgCues cues) {
    this.file = file;
    this.painter = painter;
    this.cues = cues;
  }

  void rewrite(Element root) {
    List<Element> all = root.getAllElements();
    all.forEach(element -> byId.putIfAbsent(element.id(), element));
    byId.remove("");
    expandedSize(root, 0);
    all.forEach(this::simplify);
    all.stream().filter(SvgRewriter::isClipPath).forEach(this::fillClip);
    all = root.getAllElements();
    all.stream().skip(1).forEach(this::nameLayer);
    all.forEach(element -> Stream.of("clip-path", "mask").forEach(key -> cueClip(element, key)));
    all.stream().filter(SvgRewriter::isCued).forEach(SvgRewriter::makeGroup);
  }

  /** A few nested copies can stand for billions of elements, or for no end of them. */
  private long expandedSize(Element element, int depth) {
    Limits.check(file, "levels of nesting once copies are expanded", depth, SvgXml.MOST_DEPTH + 50);
    Long known = sizes.get(element);
    if (known != null) {
      return known;
    }
    long size = 1;
    for (Element child : element.children()) {
      size += expandedSize(child, depth + 1);
    }
    for (String key : List.of("href", "clip-path", "mask")) {
      Element target = element.nameIs("a") ? null : target(element, key);
      size += target == null ? 0 : expandedSize(target, depth + 1);
    }
    Limits.check(file, "elements once copies are expanded", size, 2L * Limits.PAGE_PATHS);
    sizes.put(element, size);
    return size;
  }

  private static String link(Element element, String key) {
    String value = element.attr(key);
    if (key.equals("href")) {
      return value;
    }
    Matcher url = URL.matcher(value);
    return url.matches() ? url.group(1).strip() : "";
  }

  private @Nullable Element target(Element element, String key) {
    String link = link(element, key);
    return link.startsWith("#") ? byId.get(link.substring(1)) : null;
  }

  private void simplify(Element element) {
    if (element.attr("display").equals("none")
        || (HIDDEN.contains(element.attr("visibility")) && element.childrenSize() == 0)) {
      painter.skip("hidden elements");
    }
    if (element.nameIs("a")) {
      element.removeAttr("href");
    }
    for (var attribute : element.attributes().asList()) {
      String key = attribute.getKey();
      if (COLOURS.contains(key)) {
        element.attr(key, paint(element, key));
      } else if (key.equals("href") && element.nameIs("image")) {
        cues.embed(element);
      } else if (!link(element, key).isEmpty() && !key.equals("filter")) {
        resolve(element, key);
      }
    }
    if (element.nameIs("switch")) {
      Element chosen =
          element.children().stream().filter(SvgRewriter::isChosen).findFirst().orElse(null);
      element.tagName("g").children().stream()
          .filter(child -> !child.equals(chosen))
          .forEach(child -> child.attr("display", "none"));
    } else if (element.nameIs("use")) {
      // JSVG would shift a copy after its transform, and not before.
      double x = SvgReader.pixels(element.attr("x"), 0);
      double y = SvgReader.pixels(element.attr("y"), 0);
      if (!(element.attr("x") + element.attr("y")).contains("%")) {
        element.attr("transform", element.attr("transform") + " translate(" + x + " " + y + ")");
        element.removeAttr("x").removeAttr("y");
      }
    }
    simplifyStroke(element);
    handDownVisibility(element);
  }

  private void resolve(Element element, String key) {
    Element target = target(element, key);
    if (!link(element, key).startsWith("#")) {
      painter.skip(SvgXml.EXTERNAL);
    }
    if (target == null) {
      element.removeAttr(key);
    } else if (!key.equals("href")) {
      element.attr(key, "url(#" + target.id() + ")");
    }
  }

  /** As #rrggbbaa where it is a colour that JSVG may not know. */
  private String paint(Element element, String key) {
    String paint = element.attr(key);
    Matcher url = URL.matcher(paint);
    if (url.matches()) {
      if (target(element, key) != null) {
        return Text.format(
            "#%06x%02x", Painter.PATTERN_GREY, Math.round(255 * Painter.PATTERN_OPACITY));
      }
      resolve(element, key);
      paint = url.group(2).isEmpty() ? "none" : url.group(2);
    }
    OptionalInt argb = Colours.ofFunction(paint);
    return argb.isEmpty() ? paint : Text.format("#%08x", Integer.rotateLeft(argb.getAsInt(), 8));
  }

  /** Of a switch's branches, a viewer shows the first that asks for nothing special. */
  private static boolean isChosen(Element branch) {
    return !branch.hasAttr("requiredExtensions")
        && (!branch.hasAttr("systemLanguage") || branch.attr("systemLanguage").contains("en"));
  }

  private static void simplifyStroke(Element element) {
    if (element.attr("stroke-width").startsWith("-")) {
      element.removeAttr("stroke-width");
    }
    String dashes = element.attr("stroke-dasharray");
    if (!dashes.isEmpty()
        && !dashes.equals("inherit")
        && (!dashes.matches("(?s).*[1-9].*") || dashes.matches("(?s)(.*[ ,])?-.*"))) {
      element.attr("stroke-dasharray", "none");
    }
    // Its width is one on the screen, and says nothing about the building.
    if (element.attr("vector-effect").equals("non-scaling-stroke")) {
      element.attr("stroke-width", "0.00001");
    }
    element.removeAttr("vector-effect");
  }

  /** JSVG hides all of a hidden group, though a child may make itself visible again. */
  private static void handDownVisibility(Element element) {
    if (HIDDEN.contains(element.attr("visibility")) && element.childrenSize() > 0) {
      element.removeAttr("visibility").children().stream()
          .filter(child -> !child.attr("visibility").equals("visible"))
          .forEach(child -> child.attr("visibility", "hidden"));
    }
  }

  /** Only the outlines in a clip count, however they would be painted. */
  private void fillClip(Element clip) {
    for (Element child : clip.children()) {
      Element shape = child;
      Element copied = child.nameIs("use") ? target(child, "href") : null;
      if (copied != null && isCued(clip) && SvgXml.SHAPES.contains(copied.tagName())) {
        shape = copied.shallowClone().removeAttr("id");
        child.tagName("g").appendChild(shape);
      }
      Element ruled = shape.closest("[clip-rule]");
      shape.attr("fill-rule", ruled == null ? "nonzero" : ruled.attr("clip-rule"));
      shape.attr("fill", "black").attr("stroke", "none");
      shape.attr("fill-opacity", "1").attr("opacity", "1");
    }
  }

  private void nameLayer(Element element) {
    boolean isGroup = element.nameIs("g");
    if (!isGroup && !element.nameIs("use") && !SvgXml.SHAPES.contains(element.tagName())) {
      return;
    }
    String label = element.hasAttr("label") ? element.attr("label") : element.attr("data-name");
    List<String> names =
        Stream.of(
                label.isEmpty() && isGroup ? element.id() : label,
                String.join(
                    " ", element.classNames().stream().filter(SvgRewriter::isName).toList()))
            .filter(SvgRewriter::isName)
            .distinct()
            .toList();
    if (!names.isEmpty() && element.closest("clipPath") == null) {
      (isGroup ? element : wrapped(element)).prependChild(cues.layer(names));
    }
  }

  private static boolean isName(String name) {
    return !MADE_UP.matcher(name).matches();
  }

  /** JSVG joins a clip's shapes without their fill rules, and turns a mask into pixels. */
  private void cueClip(Element element, String key) {
    Element source = target(element, key);
    if (!element.hasAttr(key)
        || element.attr(key).equals("none")
        || (source != null && isLeftToJsvg(source))) {
      return;
    }
    element.removeAttr(key);
    if (source == null || !isCued(source) || element.tagName().matches("svg|symbol|marker")) {
      painter.skip("clips or masks (what they hide is kept)");
      return;
    }
    // The clip lies in the element's own coordinates, and copies of the element have it too.
    Element frame = wrapped(isCued(element) ? contents(element) : element);
    for (String moved : List.of("id", "transform", "transform-origin", "transform-box")) {
      if (frame.child(0).hasAttr(moved)) {
        frame.attr(moved, frame.child(0).attr(moved)).child(0).removeAttr(moved);
      }
    }
    boolean isByLightness =
        source.nameIs("mask")
            && !source.attr("mask-type").equals("alpha")
            && source.selectFirst("[filter]") == null;
    frame
        .prependElement("g")
        .attr("fill", "black")
        .attr("stroke", "none")
        .attr("fill-opacity", "1")
        .appendChild(cues.clip(isByLightness))
        .appendElement("use")
        .attr("href", "#" + source.id());
  }

  private static boolean isClipPath(Element element) {
    return element.tagName().equals("clipPath");
  }

  private static boolean isLeftToJsvg(Element source) {
    return isClipPath(source) && !isCued(source);
  }

  private static boolean isCued(Element source) {
    return (isClipPath(source) || source.nameIs("mask"))
        && !(source.attr("clipPathUnits") + source.attr("maskContentUnits"))
            .equals("objectBoundingBox");
  }

  /** So that a {@code use} can paint a clip or a mask, and nothing else does. */
  private static void makeGroup(Element source) {
    wrapped(source).tagName("defs");
    source.tagName("g").removeAttr("display").removeAttr("opacity");
  }

  /** Moves its children into a new group. */
  private static Element contents(Element parent) {
    List<Element> children = parent.children();
    parent.empty();
    return parent.appendElement("g").appendChildren(children);
  }

  private static Element wrapped(Element element) {
    Element group = new Element("g");
    element.replaceWith(group);
    return group.appendChild(element);
  }
}
