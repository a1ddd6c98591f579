package io.backsight.files.alignment;

import io.backsight.files.format.Encodings;
import io.backsight.files.value.Text;
import io.backsight.model.InvalidInput;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** An element of an XML file with its line, whatever its namespace. No DTD or outside entity is ever read. */
record XmlNode(String name, int line, Map<String, String> attributes, StringBuilder text, List<XmlNode> children) {
    /** Chosen as several times the depth of any LandXML file. */
    private static final int DEEPEST = 40;

    private static final Pattern ENCODING =
            Pattern.compile("(?i)\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"'](?!utf)([a-z][\\w.-]*)");

    /** {@code wanted} names the children of the root that are kept, since a file may also hold whole terrain models. */
    static XmlNode parse(byte[] bytes, Set<String> wanted) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        XmlNode document = new XmlNode("", 0, Map.of(), new StringBuilder(), new ArrayList<>());
        Deque<XmlNode> open = new ArrayDeque<>(List.of(document));
        int skipping = 0;
        int linesBefore = 0;
        try (BufferedReader text = Encodings.reader(bytes, declared(bytes))) {
            linesBefore = skipBlankLines(text);
            XMLStreamReader reader = factory.createXMLStreamReader(text);
            while (reader.hasNext()) {
                int event = reader.next();
                if (event == XMLStreamConstants.START_ELEMENT) {
                    if (skipping > 0
                            || open.size() > DEEPEST
                            || (open.size() == 2 && !wanted.contains(reader.getLocalName()))) {
                        skipping++;
                    } else {
                        XmlNode node = opened(reader, linesBefore);
                        open.element().children.add(node);
                        open.push(node);
                    }
                } else if (event == XMLStreamConstants.END_ELEMENT && skipping > 0) {
                    skipping--;
                } else if (event == XMLStreamConstants.END_ELEMENT) {
                    open.pop();
                } else if (skipping == 0 && event == XMLStreamConstants.CHARACTERS) {
                    open.element().text.append(reader.getText());
                }
            }
        } catch (IOException e) {
            throw new InvalidInput(String.valueOf(e.getMessage()));
        } catch (XMLStreamException e) {
            String cause = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
            throw new InvalidInput((e.getLocation() == null
                            ? ""
                            : "line " + (linesBefore + e.getLocation().getLineNumber()) + ": ")
                    + "the XML is damaged: " + cause);
        }
        return document.children.get(0);
    }

    /** An editor saves in its own encoding and leaves the declaration alone, so a claim to be Unicode is not believed. */
    private static @Nullable Charset declared(byte[] bytes) {
        Matcher named =
                ENCODING.matcher(new String(bytes, 0, Math.min(bytes.length, 200), StandardCharsets.ISO_8859_1));
        return named.lookingAt() && Charset.isSupported(named.group(1)) ? Charset.forName(named.group(1)) : null;
    }

    /** XML allows nothing before its declaration, but text that is pasted into a file often starts with a blank line. */
    private static int skipBlankLines(BufferedReader text) throws IOException {
        int lines = 0;
        int next;
        do {
            text.mark(1);
            next = text.read();
            lines += next == '\n' ? 1 : 0;
        } while (Character.isWhitespace(next));
        text.reset();
        return lines;
    }

    private static XmlNode opened(XMLStreamReader reader, int linesBefore) {
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            attributes.put(
                    reader.getAttributeLocalName(i), reader.getAttributeValue(i).strip());
        }
        return new XmlNode(
                reader.getLocalName(),
                linesBefore + reader.getLocation().getLineNumber(),
                attributes,
                new StringBuilder(),
                new ArrayList<>());
    }

    /** Those of this name below it, at any depth. */
    List<XmlNode> all(String sought) {
        return children.stream()
                .flatMap(child -> child.name.equals(sought) ? Stream.of(child) : child.all(sought).stream())
                .toList();
    }

    /** Empty if it is absent. */
    String attribute(String key) {
        return attributes.getOrDefault(key, "");
    }

    double number(String key) {
        if (attribute(key).isEmpty()) {
            throw error(key + " is missing");
        }
        return parse(attribute(key));
    }

    /** Its text as a list of numbers. */
    double[] numbers() {
        String list = text.toString().strip();
        return list.isEmpty()
                ? new double[0]
                : Arrays.stream(list.split("\\s+")).mapToDouble(this::parse).toArray();
    }

    private double parse(String written) {
        double number = written.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
                ? Double.parseDouble(written)
                : Double.NaN;
        if (!Double.isFinite(number)) {
            throw error("expected a number, not " + Text.quoted(written));
        }
        return number;
    }

    InvalidInput error(String cause) {
        return new InvalidInput("line " + line + ": " + Text.brief(name) + ": " + cause);
    }
}
