package org.wallray.internal.io.page;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Text;

/** Opens one page of a PDF, upright and cropped as a viewer shows it. */
final class PdfPages {
  private static final double POINT_METRES = 0.0254 / 72;

  /** PDFBox logs what it mends. Java forgets a logger's level unless the logger is kept. */
  private static final Logger LOG = Logger.getLogger("org.apache.pdfbox");

  private PdfPages() {}

  static Page read(byte[] bytes, int number, String place, Consumer<String> notes) {
    LOG.setLevel(Level.OFF);
    try (PDDocument document = Loader.loadPDF(bytes)) {
      Pages.checkNumber(number, document.getNumberOfPages(), place, notes);
      PDPage page = document.getPage(number - 1);
      PDRectangle box = page.getCropBox();
      boolean sideways = page.getRotation() % 180 != 0;
      double width = sideways ? box.getHeight() : box.getWidth();
      double height = sideways ? box.getWidth() : box.getHeight();
      AffineTransform upright = AffineTransform.getTranslateInstance(width / 2, height / 2);
      upright.quadrantRotate(-page.getRotation() / 90);
      upright.translate(
          -box.getLowerLeftX() - box.getWidth() / 2.0,
          -box.getLowerLeftY() - box.getHeight() / 2.0);
      Painter painter = new Painter(place);
      PdfLayers layers = new PdfLayers(document.getDocumentCatalog().getOCProperties(), place);
      new PdfRecorder(page, layers, upright, painter, place).record();
      return painter.page(width, height, POINT_METRES * page.getUserUnit(), notes);
    } catch (InputException e) {
      throw e;
    } catch (InvalidPasswordException e) {
      throw new InputException(place, "the PDF needs a password; save a copy without one");
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw new InputException(
          place,
          "the PDF is damaged ("
              + Text.printable(String.valueOf(e.getMessage()))
              + "); print it to a new one");
    }
  }
}
