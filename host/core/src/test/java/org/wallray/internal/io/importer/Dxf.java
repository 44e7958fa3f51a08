package org.wallray.internal.io.importer;

/** Builds small DXF files for tests. Groups are written as "code value code value ...". */
final class Dxf {
  private final StringBuilder header = new StringBuilder();
  private final StringBuilder tables = new StringBuilder();
  private final StringBuilder blocks = new StringBuilder();
  private final StringBuilder entities = new StringBuilder();

  private static String groups(String words) {
    return String.join("\n", words.strip().split(" +", -1)) + "\n";
  }

  static String line(String layer, double x0, double y0, double x1, double y1) {
    return " 0 LINE 8 " + layer + " 10 " + x0 + " 20 " + y0 + " 11 " + x1 + " 21 " + y1;
  }

  static String rectangle(String layer, double x0, double y0, double x1, double y1) {
    return " 0 LWPOLYLINE 8 "
        + layer
        + " 90 4 70 1 10 "
        + x0
        + " 20 "
        + y0
        + " 10 "
        + x1
        + " 20 "
        + y0
        + " 10 "
        + x1
        + " 20 "
        + y1
        + " 10 "
        + x0
        + " 20 "
        + y1;
  }

  /** In metres. */
  static Dxf of(String... words) {
    return new Dxf().header("9 $INSUNITS 70 6").add(words);
  }

  Dxf header(String words) {
    header.append(groups(words));
    return this;
  }

  /** Layers and objects. The reader takes them from any other section. */
  Dxf tables(String words) {
    tables.append(groups(words));
    return this;
  }

  Dxf block(String name, String base, String words) {
    blocks.append(groups("0 BLOCK 2 " + name + " " + base + " " + words + " 0 ENDBLK"));
    return this;
  }

  Dxf add(String... words) {
    entities.append(groups(String.join(" ", words)));
    return this;
  }

  @Override
  public String toString() {
    return groups("0 SECTION 2 HEADER")
        + header
        + groups("0 ENDSEC 0 SECTION 2 BLOCKS")
        + blocks
        + groups("0 ENDSEC 0 SECTION 2 ENTITIES")
        + entities
        + groups("0 ENDSEC 0 SECTION 2 TABLES")
        + tables
        + groups("0 ENDSEC 0 EOF");
  }
}
