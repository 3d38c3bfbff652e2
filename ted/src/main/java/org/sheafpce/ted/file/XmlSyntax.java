package org.sheafpce.ted.file;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** XML as a {@link Tree}. A DTD is passed over, so nothing is fetched and no entity expands. */
final class XmlSyntax {
  private final TextFile file;
  private final XMLStreamReader xml;
  private final int skippedLines;

  private XmlSyntax(TextFile file, XMLStreamReader xml, int skippedLines) {
    this.file = file;
    this.xml = xml;
    this.skippedLines = skippedLines;
  }

  static Tree parse(TextFile file) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    // XML allows nothing before its declaration, but a pasted file often has a blank line there.
    int start = file.text().indexOf('<');
    int skipped = (int) file.text().substring(0, start).chars().filter(c -> c == '\n').count();
    try {
      XMLStreamReader xml =
          factory.createXMLStreamReader(new StringReader(file.text().substring(start)));
      return new XmlSyntax(file, xml, skipped).document();
    } catch (XMLStreamException e) {
      int line = e.getLocation() == null ? 0 : e.getLocation().getLineNumber() + skipped;
      String cause = String.valueOf(e.getMessage()).replaceFirst("(?s)^.*?Message: ", "");
      throw file.error(line, "not valid XML: " + cause);
    }
  }

  private Tree document() throws XMLStreamException {
    List<Tree> roots = new ArrayList<>();
    while (xml.hasNext()) {
      if (xml.next() == XMLStreamConstants.START_ELEMENT) {
        roots.add(element(1));
      }
    }
    return roots.get(0);
  }

  private Tree element(int depth) throws XMLStreamException {
    String name = xml.getLocalName();
    int line = xml.getLocation().getLineNumber() + skippedLines;
    Tree.checkDepth(file, line, depth);
    List<Tree> children = new ArrayList<>();
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      children.add(Tree.leaf(xml.getAttributeLocalName(i), line, xml.getAttributeValue(i)));
    }
    var text = new StringBuilder();
    while (xml.next() != XMLStreamConstants.END_ELEMENT) {
      if (xml.isStartElement()) {
        children.add(element(depth + 1));
      } else if (xml.isCharacters()) {
        text.append(xml.getText());
      }
    }
    return new Tree(name, line, Names.clean(text.toString()), List.copyOf(children));
  }
}
