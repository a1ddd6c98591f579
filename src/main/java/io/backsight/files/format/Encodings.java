package io.backsight.files.format;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Tells a text file's encoding from its bytes. */
public final class Encodings {
    private static final int SAMPLE = 1 << 16;

    private Encodings() {}

    /** A byte-order mark outranks {@code given}, which outranks a guess. */
    static Charset of(Input input, @Nullable Charset given) throws IOException {
        byte[] head = input.head(4096);
        if (starts(head, 0xEF, 0xBB, 0xBF)) {
            return UTF_8;
        } else if (starts(head, 0xFF, 0xFE, 0, 0) || starts(head, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32");
        } else if (starts(head, 0xFF, 0xFE)) {
            return UTF_16LE;
        } else if (starts(head, 0xFE, 0xFF)) {
            return UTF_16BE;
        } else if (given != null) {
            return given;
        }
        OtherFormats.refuseBinary(head);
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        int most = Math.max(zeros[0], zeros[1]);
        if (most > head.length / 8 && Math.min(zeros[0], zeros[1]) <= most / 8) {
            return zeros[1] > zeros[0] ? UTF_16LE : UTF_16BE;
        }
        return ofEightBit(fromFirstHighByte(input));
    }

    /** The text, without its byte-order mark. */
    static BufferedReader reader(Input input, Charset charset) throws IOException {
        BufferedReader reader = new BufferedReader(new InputStreamReader(input.open(), charset), SAMPLE);
        reader.mark(1);
        if (reader.read() != 0xFEFF) {
            reader.reset();
        }
        return reader;
    }

    /** The text of a file that is too large to copy. With no encoding given, it is in whatever its bytes show. */
    public static BufferedReader reader(byte[] bytes, @Nullable Charset given) throws IOException {
        Input input = Input.of(bytes, "");
        return reader(input, of(input, given));
    }

    /** The start of the text. */
    static String sample(Input input, Charset charset) throws IOException {
        return withoutMark(new String(input.head(SAMPLE), charset));
    }

    static String name(Charset charset) {
        String name = charset.name().equals("GB18030") ? "GBK" : charset.name();
        return name.startsWith("UTF") ? name : name + " (if names look wrong, give --encoding)";
    }

    /** The whole of a small file. */
    public static String text(byte[] bytes) throws IOException {
        return withoutMark(new String(bytes, of(Input.of(bytes, ""), null)));
    }

    private static String withoutMark(String text) {
        return !text.isEmpty() && text.charAt(0) == 0xFEFF ? text.substring(1) : text;
    }

    static boolean starts(byte[] bytes, int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if (i >= bytes.length || (bytes[i] & 0xFF) != mark[i]) {
                return false;
            }
        }
        return true;
    }

    /** ASCII is the same in all three, and the first other byte may be in the last row. */
    private static byte[] fromFirstHighByte(Input input) throws IOException {
        try (InputStream in = input.open()) {
            for (byte[] block = in.readNBytes(SAMPLE); block.length > 0; block = in.readNBytes(SAMPLE)) {
                for (byte b : block) {
                    if (b < 0) {
                        byte[] more = in.readNBytes(SAMPLE);
                        byte[] both = Arrays.copyOf(block, block.length + more.length);
                        System.arraycopy(more, 0, both, block.length, more.length);
                        return both;
                    }
                }
            }
        }
        return new byte[0];
    }

    private static Charset ofEightBit(byte[] sample) {
        int good = 0;
        int bad = 0;
        String text = new String(sample, UTF_8);
        for (int i = 0; i < text.length() - 1; i++) {
            bad += text.charAt(i) == 0xFFFD ? 1 : 0;
            good += text.charAt(i) > 0x7F && text.charAt(i) != 0xFFFD ? 1 : 0;
        }
        // A damaged byte does not make a UTF-8 file something else.
        if (bad * 4 <= good) {
            return UTF_8;
        }
        // Chinese comes as pairs of high bytes; an accented letter stands alone, or inside a Latin word.
        int chinese = 0;
        int i = 0;
        while (i < sample.length) {
            if (sample[i] < 0 && i + 1 < sample.length && sample[i + 1] < 0) {
                chinese += lowerCase(sample, i - 1) && lowerCase(sample, i + 2) ? -1 : 1;
                i++;
            } else if (sample[i] < 0) {
                chinese--;
            }
            i++;
        }
        return Charset.forName(chinese > 0 ? "GB18030" : "windows-1252");
    }

    private static boolean lowerCase(byte[] bytes, int i) {
        return i >= 0 && i < bytes.length && bytes[i] >= 'a' && bytes[i] <= 'z';
    }
}
