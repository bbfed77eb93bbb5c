package org.conereg.cli.plot;

import java.awt.Dimension;
import java.awt.Image;
import java.awt.image.RenderedImage;
import java.awt.image.renderable.RenderableImage;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.ImageHandler;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** Draws a {@link Sheet} as one self-contained SVG file. */
final class Svg {
  private static final String SVG = "http://www.w3.org/2000/svg";
  private static final String XLINK = "http://www.w3.org/1999/xlink";

  private Svg() {}

  static byte[] of(Sheet sheet, String title) {
    try {
      Document document =
          DocumentBuilderFactory.newDefaultNSInstance().newDocumentBuilder().newDocument();
      SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
      context.setComment(null);
      context.setImageHandler(new InlineImages());
      SVGGraphics2D g = new SVGGraphics2D(context, false);
      g.setSVGCanvasSize(new Dimension(sheet.width(), sheet.height()));
      sheet.paint(g);

      Element root = g.getRoot();
      root.setAttribute("viewBox", "0 0 " + sheet.width() + " " + sheet.height());
      Element name = document.createElementNS(SVG, "title");
      name.setTextContent(Lettering.shorten(title, 200));
      root.insertBefore(name, root.getFirstChild());
      StringWriter text = new StringWriter();
      g.stream(root, text, false, false);
      // Batik always names a DTD on the web, which strict readers would fetch or refuse.
      String svg = text.toString().replaceFirst("<!DOCTYPE[^>]*>\\s*", "");
      return svg.getBytes(StandardCharsets.UTF_8);
    } catch (ParserConfigurationException | IOException e) {
      throw new IllegalStateException("cannot build an SVG document in memory", e);
    }
  }

  /** Embeds images by the JDK's own PNG encoder, where Batik's needs a further library. */
  private static final class InlineImages implements ImageHandler {
    @Override
    public void handleImage(Image image, Element element, SVGGeneratorContext context) {
      handleImage((RenderedImage) image, element, context);
    }

    @Override
    public void handleImage(RenderableImage image, Element element, SVGGeneratorContext context) {
      handleImage(image.createDefaultRendering(), element, context);
    }

    @Override
    public void handleImage(RenderedImage image, Element element, SVGGeneratorContext context) {
      String png = Base64.getEncoder().encodeToString(Sheet.encode(image));
      element.setAttributeNS(XLINK, "xlink:href", "data:image/png;base64," + png);
    }
  }
}
