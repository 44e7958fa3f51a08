package org.wallray.internal.io.importer.home;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.wallray.internal.io.format.TextFile;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Text;

/** Reads the levels, walls, doors and windows of a Sweet Home 3D file. */
public final class HomeXml {
  private static final String ENTRY = "Home.xml";

  private static final Set<String> WANTED = Set.of("level", "wall", "doorOrWindow");

  /** An element's attributes. */
  record Tag(String kind, Map<String, String> attributes, String place) {
    String text(String name) {
      return attributes.getOrDefault(name, "");
    }

    double number(String name, double usual) {
      return attributes.containsKey(name) ? number(name) : usual;
    }

    double number(String name) {
      return InputException.at(place + ": " + name, () -> Quantities.number(text(name), -1e7, 1e7));
    }

    /** In metres with y upwards; the file has centimetres with y downwards. */
    Vec point(String x, String y) {
      return new Vec(number(x) / 100, -number(y) / 100);
    }
  }

  private HomeXml() {}

  static List<Tag> read(Path file) {
    TextFile.checkSize(file, Limits.DRAWING_BYTES);
    try (ZipFile zip = new ZipFile(file.toFile())) {
      ZipEntry entry = zip.getEntry(ENTRY);
      if (entry == null) {
        throw new InputException(
            file.toString(),
            "there is no "
                + ENTRY
                + " in it; open the file in Sweet Home 3D 5.3 or newer and save it again");
      }
      // The size that an archive declares may be a lie, so the bytes are counted.
      byte[] bytes = zip.getInputStream(entry).readNBytes((int) Limits.TEXT_FILE_BYTES + 1);
      Limits.check(
          file.toString(),
          "bytes in " + ENTRY + " once unzipped",
          bytes.length,
          Limits.TEXT_FILE_BYTES);
      // Decoded here, since the parser prints its own complaint about a bad byte.
      return parse(TextFile.decode(bytes), file + ": " + ENTRY);
    } catch (IOException e) {
      throw new InputException(
          file.toString(), "not a readable Sweet Home 3D file (" + e.getMessage() + ")");
    }
  }

  private static List<Tag> parse(String text, String name) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    List<Tag> elements = new ArrayList<>();
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(text));
      for (int depth = 0; xml.hasNext(); ) {
        int event = xml.next();
        String place = name + ":" + xml.getLocation().getLineNumber();
        if (event == XMLStreamConstants.DTD) {
          throw new InputException(
              place, "a DOCTYPE is not allowed, and Sweet Home 3D writes none");
        }
        depth +=
            event == XMLStreamConstants.START_ELEMENT
                ? 1
                : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
        Limits.check(place, "levels of nesting", depth, Limits.NESTING);
        if (event == XMLStreamConstants.START_ELEMENT && WANTED.contains(xml.getLocalName())) {
          Map<String, String> attributes = new HashMap<>();
          for (int i = 0; i < xml.getAttributeCount(); i++) {
            attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
          }
          elements.add(new Tag(xml.getLocalName(), attributes, place));
          Limits.check(place, "walls, doors and windows", elements.size(), Limits.WALLS);
        }
      }
    } catch (XMLStreamException e) {
      throw new InputException(
          name + (e.getLocation() == null ? "" : ":" + e.getLocation().getLineNumber()),
          "not valid XML: "
              + Text.printable(String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "")));
    }
    return elements;
  }
}
