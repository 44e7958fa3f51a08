package org.wallray.internal.io.page;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.documentinterchange.markedcontent.PDPropertyList;
import org.apache.pdfbox.pdmodel.graphics.optionalcontent.PDOptionalContentGroup;
import org.apache.pdfbox.pdmodel.graphics.optionalcontent.PDOptionalContentProperties;
import org.apache.pdfbox.rendering.RenderDestination;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.model.value.Limits;

/** A PDF's layers (optional content groups), and the membership dictionaries that combine them. */
final class PdfLayers {
  /** The terms of a visibility expression can refer to each other. */
  private static final long MOST_TERMS = 5_000_000;

  private final @Nullable PDOptionalContentProperties options;
  private final String place;
  private long terms;

  PdfLayers(@Nullable PDOptionalContentProperties options, String place) {
    this.options = options;
    this.place = place;
  }

  /** Whether content with these properties shows when the file is opened. */
  boolean shows(@Nullable PDPropertyList properties) {
    return properties == null || isOn(properties.getCOSObject());
  }

  /** The names of the layers that such content lies on. */
  List<String> names(@Nullable PDPropertyList properties) {
    if (properties == null) {
      return List.of();
    }
    COSDictionary own = properties.getCOSObject();
    return (isMembership(own) ? members(own) : List.<COSBase>of(own))
        .stream()
            .map(PdfLayers::group)
            .filter(group -> group != null && isOn(group.getCOSObject()))
            .map(PDOptionalContentGroup::getName)
            .filter(name -> name != null && !name.isBlank())
            .toList();
  }

  private boolean isOn(COSBase term) {
    Limits.check(place, "tests of layers", ++terms, MOST_TERMS);
    if (term instanceof COSArray expression && expression.size() > 1) {
      List<COSBase> operands = items(expression, 1);
      return switch (expression.getName(0, "")) {
        case "And" -> operands.stream().allMatch(this::isOn);
        case "Not" -> operands.stream().noneMatch(this::isOn);
        default -> operands.stream().anyMatch(this::isOn);
      };
    }
    if (term instanceof COSDictionary membership && isMembership(membership)) {
      return isMet(membership);
    }
    PDOptionalContentGroup group = group(term);
    return group == null
        || ((options == null || options.isGroupEnabled(group)) && !isOnlyForPrint(group));
  }

  private static boolean isOnlyForPrint(PDOptionalContentGroup group) {
    return group.getRenderState(RenderDestination.VIEW) == PDOptionalContentGroup.RenderState.OFF;
  }

  private boolean isMet(COSDictionary membership) {
    COSArray expression = membership.getCOSArray(COSName.VE);
    if (expression != null) {
      return isOn(expression);
    }
    List<COSBase> members = members(membership);
    long on = members.stream().filter(this::isOn).count();
    return members.isEmpty()
        || switch (membership.getNameAsString(COSName.P, "AnyOn")) {
          case "AllOn" -> on == members.size();
          case "AnyOff" -> on < members.size();
          case "AllOff" -> on == 0;
          default -> on > 0;
        };
  }

  private static boolean isMembership(COSDictionary properties) {
    return COSName.OCMD.equals(properties.getCOSName(COSName.TYPE));
  }

  private static List<COSBase> members(COSDictionary membership) {
    COSBase groups = membership.getDictionaryObject(COSName.OCGS);
    return groups instanceof COSArray several
        ? items(several, 0)
        : groups == null ? List.of() : List.of(groups);
  }

  private static List<COSBase> items(COSArray array, int first) {
    return IntStream.range(first, array.size())
        .mapToObj(array::getObject)
        .filter(Objects::nonNull)
        .toList();
  }

  private static @Nullable PDOptionalContentGroup group(COSBase term) {
    return term instanceof COSDictionary properties
            && PDPropertyList.create(properties) instanceof PDOptionalContentGroup group
        ? group
        : null;
  }
}
