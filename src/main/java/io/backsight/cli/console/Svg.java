package io.backsight.cli.console;

import java.util.Locale;
import org.apache.commons.text.StringEscapeUtils;

/** A drawing in SVG, built up an element at a time. */
public final class Svg {
    public static final String INK = "#1c2430";
    public static final String FAINT = "#5b6675";
    public static final String BLUE = "#1f5fa8";
    public static final String WARNING = "#c2410c";

    private final StringBuilder elements = new StringBuilder();

    /** Adds markup. Any text from a user must be {@link #escaped} first. */
    @SuppressWarnings("AnnotateFormatMethod")
    public void add(String format, Object... values) {
        elements.append(String.format(Locale.ROOT, format, values)).append('\n');
    }

    public void text(double x, double y, String anchor, String colour, String text) {
        add(
                "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\" fill=\"%s\">%s</text>",
                x, y, anchor, colour, escaped(text));
    }

    public void heading(int x, int y, int size, String text) {
        add(
                "<text x=\"%d\" y=\"%d\" font-size=\"%d\" font-weight=\"600\" fill=\"%s\">%s</text>",
                x, y, size, INK, escaped(text));
    }

    public static String escaped(String text) {
        return StringEscapeUtils.escapeXml10(text);
    }

    /** The whole file, with what has been added on a white ground. */
    public String document(String title, int width, int height) {
        return String.format(Locale.ROOT, """
                <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %1$d %2$d" width="%1$d" height="%2$d" role="img" \
                font-family="system-ui, sans-serif" font-size="13">
                <title>%3$s</title><rect width="%1$d" height="%2$d" fill="#fff"/>
                %4$s</svg>
                """, width, height, escaped(title), elements);
    }
}
