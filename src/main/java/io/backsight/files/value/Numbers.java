package io.backsight.files.value;

import io.backsight.model.InvalidInput;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of one file. 1,234 may be a fraction or a thousand, so it first {@linkplain #observe observes} them
 * all.
 */
public final class Numbers {
    private static final Set<String> MISSING = Set.of(
            "", "/", "\\", "-", "--", "---", "nan", "na", "n/a", "#n/a", "n.a.", "null", "none", "nil", "missing", "无",
            "未测", "缺测");
    private static final Pattern PLAIN = Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d{1,3})?");
    private static final Pattern EITHER = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern GROUPED =
            Pattern.compile("[-+]?[1-9]\\d{0,2}([., '])\\d{3}(?:\\1\\d{3}){0,4}(?:(?!\\1)([.,])\\d+)?");
    private static final Set<Double> SENTINELS = Set.of(
            999.0, 999.9, 999.99, 999.999, 6999.0, 7999.0, 9999.0, 9999.9, 9999.99, 9999.999, 99999.0, 99999.9,
            999999.0, 32767.0, 32768.0);
    private static final int LONGEST = 64;

    private final @Nullable Character given;
    private final boolean semicolons;
    private final Map<Character, String> doubts = new HashMap<>();
    private boolean decimalPoint;
    private boolean decimalComma;
    private boolean groupingPoint;
    private boolean groupingComma;

    /** {@code given} is the decimal mark, if the user named it. */
    public Numbers(@Nullable Character given, boolean semicolons) {
        this.given = given;
        this.semicolons = semicolons;
    }

    /** Whether clean text says that there is no value. */
    public static boolean missing(String text) {
        return text.length() <= 7
                && (text.isEmpty() || !Text.digit(text.charAt(text.length() - 1)))
                && MISSING.contains(text.toLowerCase(Locale.ROOT));
    }

    /** What loggers write when a sensor does not answer. */
    public static boolean sentinel(double value) {
        return value == -999 || value == -7999 || value == -9999 || value == -99999;
    }

    /** The markers that are nothing but a reading's: a chainage may well be 999. */
    public static boolean readingSentinel(double value) {
        double size = Math.abs(value);
        return size >= 999 && SENTINELS.contains(size);
    }

    /** Whether clean text is a number under either mark. */
    public static boolean looksLike(String text) {
        String number = signed(text);
        return number.length() <= LONGEST
                && (PLAIN.matcher(number).matches() || GROUPED.matcher(number).matches());
    }

    /** Notes what a cell shows of the file's marks. */
    public void observe(String text, Row row) {
        if (needsMarks(text) && doubts.size() < 2) {
            doubts.computeIfAbsent(
                    text.indexOf(',') < 0 ? '.' : ',', mark -> row.place() + " has " + Text.quoted(text));
        }
    }

    private boolean needsMarks(String text) {
        if (simple(text)) {
            int point = text.indexOf('.');
            if (point < 0) {
                return false;
            } else if (text.length() - point != 4) {
                decimalPoint = true;
                return false;
            }
        }
        String number = signed(text);
        if (number.length() > LONGEST) {
            return false;
        } else if (EITHER.matcher(number).matches()) {
            return true;
        }
        var grouped = GROUPED.matcher(number);
        if (grouped.matches()) {
            groupingPoint |= grouped.group(1).equals(".");
            groupingComma |= grouped.group(1).equals(",");
            decimalPoint |= ".".equals(grouped.group(2));
            decimalComma |= ",".equals(grouped.group(2));
        } else if (PLAIN.matcher(number).matches()) {
            decimalPoint |= number.contains(".");
            decimalComma |= number.contains(",");
        }
        return false;
    }

    /** Whether 1.234 or 1,234 is a fraction; null if the file does not say. */
    @Nullable
    Boolean decimal(char mark) {
        if (given != null) {
            return given == mark;
        }
        boolean point = mark == '.';
        boolean decimal = point ? decimalPoint : decimalComma;
        boolean grouping = point ? groupingPoint : groupingComma;
        if (decimal != grouping) {
            return decimal;
        }
        boolean usual = point ? !decimalComma : semicolons && !decimalPoint;
        return (usual && !decimal) ? Boolean.TRUE : null;
    }

    /** Refuses the file unless it has settled each mark that its numbers need. */
    public void refuseDoubt() {
        doubts.forEach((mark, place) -> {
            if (decimal(mark) == null) {
                throw new InvalidInput(
                        place + ", which may be a decimal or a thousand; give --decimal point or --decimal comma");
            }
        });
    }

    public boolean usesDecimalComma() {
        return Boolean.TRUE.equals(decimal(',')) && (decimalComma || !decimalPoint);
    }

    /** The value of clean text. */
    public double parse(String text) {
        if (simple(text) && Boolean.TRUE.equals(decimal('.'))) {
            return Double.parseDouble(text);
        }
        String number = signed(text);
        if (!looksLike(number)) {
            throw new Refused(Refused.Code.BAD_VALUE, Text.quoted(text) + " is not a number");
        }
        var grouped = GROUPED.matcher(number);
        if (EITHER.matcher(number).matches()) {
            Boolean decimal = decimal(number.charAt(number.length() - 4));
            if (decimal == null) {
                throw new Refused(Refused.Code.BAD_VALUE, Text.quoted(text) + " may be a decimal or a thousand");
            }
            number = decimal ? number : number.replaceAll("[.,]", "");
        } else if (grouped.matches()) {
            number = number.replace(grouped.group(1), "");
        }
        double value = Double.parseDouble(number.replace(',', '.'));
        if (!Double.isFinite(value)) {
            throw new Refused(Refused.Code.BAD_VALUE, Text.quoted(text) + " is not a finite number");
        }
        return value;
    }

    /** An optional minus, digits and at most one point: nearly every value, so it is checked without a pattern. */
    static boolean simple(String text) {
        int digits = 0;
        int points = 0;
        for (int i = text.startsWith("-") ? 1 : 0; i < text.length(); i++) {
            if (Text.digit(text.charAt(i))) {
                digits++;
            } else if (text.charAt(i) != '.' || ++points > 1) {
                return false;
            }
        }
        return digits > 0 && digits <= LONGEST;
    }

    /** Without a spreadsheet's leading apostrophe or a space after the sign, and with a trailing minus in front. */
    private static String signed(String text) {
        String number = text.startsWith("'") ? text.substring(1) : text;
        if (number.length() > 1 && number.endsWith("-") && Text.digit(number.charAt(0))) {
            return "-" + number.substring(0, number.length() - 1);
        }
        return number.startsWith("- ") || number.startsWith("+ ")
                ? number.charAt(0) + number.substring(2).trim()
                : number;
    }
}
