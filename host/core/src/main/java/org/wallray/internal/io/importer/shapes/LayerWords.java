package org.wallray.internal.io.importer.shapes;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What the name of a layer or a block says that it holds, in the languages that drawings mostly
 * come in.
 */
public final class LayerWords {
  /** {@code OPENING} may be a door or a window. */
  public enum Role {
    NONE,
    WALL,
    DOOR,
    WINDOW,
    OPENING
  }

  /** Stands between the names of a page's nested layers, outermost first. */
  public static final String INSIDE = " > ";

  /** What a page adds to the name of a layer: a colour, a weight or "fill", and how it shows. */
  private static final Pattern PEN = Pattern.compile("(^| )#\\p{XDigit}{6} \\S+( \\w+)?$");

  private static final Pattern WALL =
      words(
          "wall|partition|mauer|ścian|scian|стен|стін|перегород|τοίχ|τοιχ|جدار|جدران|حائط|קיר|ผนัง|tường|दीवार|墙|牆|壁|벽|間仕切",
          "\\p{L}*(wand|wände|waende|wanden|muur|muren|vägg(ar)?|vagg(ar)?|vegg(er)?|væg(ge)?|seinät?)|murs?|muros?|muri|muratur[ae]|tramezz[io]|cloisons?|voiles?|pared(es)?|paredes?|alvenarias?|paret[ei]|tabiques?|st[ěe]n[ay]|zeď|zdi(vo)?|p[řr][íi][čc]k[ay]|falak|fal|duvar(lar)?|dinding|pere[țt]i|zid(ovi)?");
  private static final Pattern COLUMN =
      words(
          "column|stütze|stuetze|poteau|pilar|pilastr|колонн|柱|기둥",
          "cols?|kolom(men)?|kolon|s[łl]upy?");
  private static final Pattern DOOR =
      words(
          "(?<!in|out)door|dorlib|двер|πόρτ|ประตู|门|門|ドア|扉|建具",
          "\\p{L}*(tür(en)?|tuer(en)?|deur(en)?|dörr(ar)?|dør(e|er)?)|portes?|puertas?|portas?|drzwi|dve[řr]e|ajt[óo]k?|ov(i|et)|kap[ıi](lar)?|pintu|باب|أبواب|דלת(ות)?|문|출입문");
  private static final Pattern WINDOW =
      words(
          "window|winlib|glaz|fenster|fen[êe]tre|ventana|janela|finestr|fönster|vindu|ikkun|окн|окон|вікн|витраж|παράθυρ|نافذ|نوافذ|חלו[ןנ]|หน้าต่าง|窗|窓|サッシ|창",
          "win|wind|glass?|crystal|cristal|vitrages?|vidri?os?|vetr[io]|raam|ramen|okn[ao]|ablak(ok)?|pencere(ler)?|jendela");
  private static final Pattern OPENING =
      words(
          "opening|öffnung|ouverture|menuiserie|carpinter|infiss|esquadri|kozijn|stolark|про[её]м|门窗|門窗|창호",
          "opng");

  /** Layers that are about walls, but are not their outlines at the height of the plan. */
  private static final Pattern NOT_OUTLINES =
      words(
          "dimension|bema[ßs]|beschrift|abbruch|fundament|fondation|cimenta|размер|текст|демонтаж|фундамент|标注|文字|寸法|轴|通り芯|치수",
          "te?xt[eo]?s?|dims?|cot[ae]s?|anno(tations?)?|iden|tags?|labels?|notes?|demo(lition|lished)?|above?|below?|ovhd|head(ers?)?|grid|axis|cntr|stem|foundations?|fndn|foot(ings?|ers?)|site");

  /** Layers of the pattern that fills walls. Their areas are walls, but their lines are not. */
  private static final Pattern PATTERN =
      words("hatch|schraff|hachur|sombread|штрих|填充|ハッチ", "patt(ern)?|fill|poch[ée]");

  /** Things that are long and thin like walls. */
  private static final Pattern NOT_WALLS =
      words(
          "furn|möbel|moebel|mobili|meuble|мебел|家具|casework|cabinet|stair|treppe|escal|лестн|楼梯|階段|railing|roof|dach|toit|ceiling|decke|beam|joist|truss|duct|pipe|plumb|fence|border|title",
          "strs|h?rails?|hral|clng|ttlb|eqpm|case|frame");

  private LayerWords() {}

  /** {@code stems} may be any part of a word, and {@code whole} only all of one. */
  private static Pattern words(String stems, String whole) {
    return Pattern.compile(stems + "|(?<!\\p{L})(" + whole + ")(?!\\p{L})");
  }

  public static Role role(String name) {
    String own = plain(name);
    if (NOT_OUTLINES.matcher(own).find() || PATTERN.matcher(own).find()) {
      return Role.NONE;
    }
    if (isWall(own)) {
      return Role.WALL;
    }
    boolean door = DOOR.matcher(own).find();
    boolean window = WINDOW.matcher(own).find();
    return (door && window) || OPENING.matcher(own).find()
        ? Role.OPENING
        : door ? Role.DOOR : window ? Role.WINDOW : Role.NONE;
  }

  /** Whether nothing in its name speaks against walls. */
  static boolean mayHoldWalls(String layer) {
    return role(layer) == Role.WALL
        || (role(layer) == Role.NONE
            && !isAnnotation(layer)
            && !NOT_WALLS.matcher(plain(layer)).find());
  }

  static boolean isColumns(String layer) {
    return COLUMN.matcher(plain(layer)).find();
  }

  static boolean isAnnotation(String layer) {
    return NOT_OUTLINES.matcher(plain(layer)).find() || plain(layer).equals("defpoints");
  }

  static boolean isWallPattern(String layer) {
    String own = plain(layer);
    return isWall(own) && PATTERN.matcher(own).find() && !NOT_OUTLINES.matcher(own).find();
  }

  /** Without the name of the referenced drawing that it may come from. */
  static String ownName(String layer) {
    return layer.substring(Math.max(layer.lastIndexOf('$'), layer.lastIndexOf('|')) + 1);
  }

  static String withoutPen(String layer) {
    return PEN.matcher(layer).replaceFirst("");
  }

  private static boolean isWall(String own) {
    return WALL.matcher(own).find() || COLUMN.matcher(own).find();
  }

  /** Of nested layers, the innermost whose name says anything counts. */
  private static String plain(String name) {
    String[] parts = withoutPen(name).split(INSIDE, -1);
    for (int i = parts.length - 1; i > 0; i--) {
      String own = folded(parts[i]);
      if (Stream.of(WALL, COLUMN, DOOR, WINDOW, OPENING, NOT_OUTLINES, NOT_WALLS)
          .anyMatch(words -> words.matcher(own).find())) {
        return own;
      }
    }
    return folded(parts[0]);
  }

  /** The end of a very long name says enough, and keeps the patterns quick. */
  private static String folded(String name) {
    String own = name.replaceFirst("^.*(\\$\\d+\\$|\\|)", "");
    return Normalizer.normalize(
            own.substring(Math.max(0, own.length() - 200)), Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT);
  }
}
