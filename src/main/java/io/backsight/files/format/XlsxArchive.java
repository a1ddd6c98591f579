package io.backsight.files.format;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import io.backsight.model.InvalidInput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** The parts of an .xlsx file, as streams of XML elements. */
final class XlsxArchive implements AutoCloseable {
    private static final long MOST_UNPACKED = 1L << 30;

    /** The shared text, the styles and the list of sheets are held in memory; only the sheets are streamed. */
    private static final long MOST_HELD = 64L << 20;

    private static final int MOST_PARTS = 10_000;
    private static final Set<String> WITH_RUNS = Set.of("si", "is", "text", "p");
    private static final int LONGEST_TEXT = 1 << 20;
    private static final XMLInputFactory XML = new InputFactoryImpl();

    static {
        XML.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    }

    private final ZipFile zip;
    private final Map<String, ZipArchiveEntry> parts = new LinkedHashMap<>();

    /** Is given each element as it starts, and may read on into it. */
    interface Elements {
        void start(String name, XMLStreamReader xml) throws XMLStreamException;
    }

    /** Where one part points to another. */
    record Relationship(String id, String type, String part) {}

    XlsxArchive(Input input) {
        Path path = input.path();
        try {
            zip = ZipFile.builder()
                    .setSeekableByteChannel(
                            path == null ? new SeekableInMemoryByteChannel(input.bytes()) : Files.newByteChannel(path))
                    .get();
        } catch (IOException | IllegalArgumentException e) {
            throw Sheets.damaged();
        }
        Collections.list(zip.getEntries()).forEach(part -> parts.put(key(part.getName()), part));
    }

    Set<String> names() {
        return parts.keySet();
    }

    /** Unpacks it once to measure it, since the sizes that an archive states can be wrong. */
    void verify() {
        if (parts.size() > MOST_PARTS
                || parts.values().stream().mapToLong(ZipArchiveEntry::getSize).sum() > MOST_UNPACKED) {
            throw new InvalidInput("unpacks to more than 1 GB or " + MOST_PARTS + " parts; split it");
        }
        byte[] buffer = new byte[1 << 16];
        for (ZipArchiveEntry part : parts.values()) {
            if (part.getSize() > MOST_HELD && !part.getName().matches(".*/(worksheets|media)/[^/]*")) {
                throw new InvalidInput(
                        "holds more than " + (MOST_HELD >> 20) + " MB of text or styles; save it as CSV");
            }
            // A changed byte inside a sheet could still be a number, so the checksum is compared too.
            CRC32 checksum = new CRC32();
            long left = part.getSize();
            try (InputStream in = zip.getInputStream(part)) {
                for (int read = in.read(buffer); read >= 0 && left >= 0; read = in.read(buffer)) {
                    checksum.update(buffer, 0, read);
                    left -= read;
                }
            } catch (IOException | IllegalArgumentException e) {
                throw Sheets.damaged();
            }
            if (left != 0 || checksum.getValue() != part.getCrc()) {
                throw Sheets.damaged();
            }
        }
    }

    /** Those of a part, or of the whole archive for an empty name. */
    List<Relationship> relationships(String part) {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        String name = folder + "_rels/" + part.substring(folder.length()) + ".rels";
        List<Relationship> found = new ArrayList<>();
        if (parts.containsKey(name)) {
            read(name, (element, xml) -> {
                String target = attribute(xml, "Target");
                if (element.equals("Relationship")) {
                    found.add(new Relationship(
                            attribute(xml, "Id"),
                            attribute(xml, "Type"),
                            key(target.startsWith("/") ? target : folder + target)));
                }
            });
        }
        return found;
    }

    void read(String name, Elements elements) {
        ZipArchiveEntry part = parts.get(name);
        if (part == null) {
            throw Sheets.damaged();
        }
        try (InputStream in = zip.getInputStream(part)) {
            XMLStreamReader xml = XML.createXMLStreamReader(in);
            while (xml.hasNext()) {
                if (xml.next() == XMLStreamReader.START_ELEMENT) {
                    elements.start(xml.getLocalName(), xml);
                }
            }
        } catch (IOException
                | XMLStreamException
                | com.fasterxml.aalto.UncheckedStreamException
                | NumberFormatException e) {
            throw Sheets.damaged();
        }
    }

    /** In any namespace, since a strict workbook has its own; empty if there is none. */
    static String attribute(XMLStreamReader xml, String name) {
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            if (xml.getAttributeLocalName(i).equals(name)) {
                return xml.getAttributeValue(i);
            }
        }
        return "";
    }

    /** All the text in the present element, but for its pronunciation and the spaces between its runs. */
    static String text(XMLStreamReader xml) throws XMLStreamException {
        boolean runs = WITH_RUNS.contains(xml.getLocalName());
        StringBuilder text = new StringBuilder();
        boolean wanted = !runs;
        boolean phonetic = false;
        for (int depth = 1; depth > 0; ) {
            int event = xml.next();
            if (xml.isStartElement() || xml.isEndElement()) {
                depth += xml.isStartElement() ? 1 : -1;
                phonetic = xml.getLocalName().equals("rPh") ? xml.isStartElement() : phonetic;
                wanted = xml.isStartElement() && xml.getLocalName().equals("t") && !phonetic;
            } else if (wanted
                    && (event == XMLStreamReader.CHARACTERS || event == XMLStreamReader.CDATA)
                    && text.length() < LONGEST_TEXT) {
                text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
            }
        }
        return text.indexOf("_x000") < 0 ? text.toString() : text.toString().replaceAll("_x000[9AaDd]_", " ");
    }

    private static String key(String name) {
        return name.replace('\\', '/')
                .replace("%20", " ")
                .replaceAll("[^/]+/\\.\\./|(?<![^/])\\./", "")
                .replaceFirst("^/", "")
                .toLowerCase(Locale.ROOT);
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
