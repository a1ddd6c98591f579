package io.backsight.files.wording;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A text as the terms of the glossary, with the words that the glossary lacks. */
public record Wording(List<Word> words) {
    private static final Pattern TOKEN =
            Pattern.compile("\\p{IsHan}|=|[\\p{L}\\d&&[^\\p{IsHan}]]+(?:'s\\b|(?<=\\d)\\.\\d+)?");
    private static final Pattern PLACE_NAME =
            Pattern.compile("[a-z]{3,}(side|ton|ham|wood|field|gate|bury|ford|wich|mouth|minster|bridge)");
    private static final Set<Term> IDLE = Set.of(Term.FILLER, Term.NUMBER, Term.PLACE, Term.CALENDAR);
    private static final int LONGEST_PHRASE = 6;
    private static final Map<String, Term> GLOSSARY = glossary();

    public record Word(Term term, String text) {
        boolean han() {
            return Character.isIdeographic(text.charAt(0));
        }

        boolean copula() {
            return text.matches("is|are|为|是|均 为|以|按");
        }

        boolean past() {
            return text.matches("was|were|has|have|had|已|了");
        }

        public boolean is(Term... terms) {
            return Arrays.asList(terms).contains(term);
        }
    }

    /** The text is {@linkplain Text#fold folded} already. */
    public static Wording of(String text) {
        List<String> tokens = tokens(text);
        List<Word> words = new ArrayList<>();
        int from = 0;
        while (from < tokens.size()) {
            int to = Math.min(tokens.size(), from + LONGEST_PHRASE);
            while (to > from + 1 && term(String.join(" ", tokens.subList(from, to))) == null) {
                to--;
            }
            String phrase = String.join(" ", tokens.subList(from, to));
            Term otherwise = phrase.chars().anyMatch(Character::isDigit) ? Term.NUMBER : Term.UNKNOWN;
            words.add(new Word(Objects.requireNonNullElse(term(phrase), otherwise), phrase));
            from = to;
        }
        return new Wording(List.copyOf(words));
    }

    /** Whether it has any of these. */
    public boolean has(Term... terms) {
        return first(terms) >= 0;
    }

    boolean any(Predicate<Word> test) {
        return words.stream().anyMatch(test);
    }

    boolean has(Set<Term> terms) {
        return any(word -> terms.contains(word.term()));
    }

    /** The place of the first of these among the words, or −1. */
    public int first(Term... terms) {
        for (int i = 0; i < words.size(); i++) {
            for (Term term : terms) {
                if (words.get(i).term() == term) {
                    return i;
                }
            }
        }
        return -1;
    }

    /** Whether it has nothing but these, numbers and filler. */
    public boolean only(Term... terms) {
        return besides(terms).isEmpty();
    }

    /** The words that are none of these, nor numbers or filler. */
    public List<String> besides(Term... terms) {
        List<Term> allowed = List.of(terms);
        return words.stream()
                .filter(word -> !IDLE.contains(word.term()) && !allowed.contains(word.term()))
                .map(Word::text)
                .toList();
    }

    public List<String> all(Term term) {
        return words.stream()
                .filter(word -> word.term() == term)
                .map(Word::text)
                .toList();
    }

    /**
     * The same, with each name as a {@link Term#PLACE}. A name is known by its form: it ends as "Church Lane" and 滨江路站
     * do, follows "at" or "settlement of", or stands before "settlement monitoring".
     *
     * @param capitals the words that were written with a capital
     * @param known those of the site's own name
     */
    Wording withNames(Set<String> capitals, Set<String> known) {
        List<Word> named = new ArrayList<>(words);
        boolean inName = false;
        // Where "settlement" has no capital, a capital after the first word marks a name.
        boolean sentenceCase = any(word -> word.is(Term.SETTLEMENT) && !word.han() && !capitals.contains(word.text()));
        // A bare "movement" may be in any direction, and what looks like a name before it may say which.
        int bare = has(Term.SETTLEMENT, Term.VERTICAL, Term.SURVEY) ? -1 : first(Term.MOVEMENT);
        int of = IntStream.range(1, words.size())
                .filter(i ->
                        words.get(i).text().equals("of") && words.get(i - 1).is(Term.SETTLEMENT))
                .filter(i -> !has(Term.CALENDAR, Term.PERIODIC, Term.DATE, Term.TIME, Term.PREVIOUS))
                .findFirst()
                .orElse(-1);
        for (int i = words.size() - 1; i > bare; i--) {
            Word word = words.get(i);
            Word next = i + 1 < words.size() ? words.get(i + 1) : new Word(Term.FILLER, ".");
            boolean capital = word.han() || capitals.contains(word.text().split(" ", 2)[0]);
            boolean byItself = PLACE_NAME.matcher(word.text()).matches()
                    || (sentenceCase && (i > 0 || capitals.contains(next.text())))
                    || next.text().matches("[a-z]+\\d{3,}")
                    || (i > 0 && words.get(i - 1).text().matches("at|near|of") && !word.han());
            // "Water Street" and 解放路 hold words that mean something elsewhere.
            boolean borrowed = word.han()
                    ? word.text().length() == 1 && !word.is(Term.SETTLEMENT, Term.PERIODIC)
                    : next.is(Term.PLACE) && word.is(Term.OTHER, Term.COLOUR, Term.COMPASS, Term.LIMIT, Term.CURRENT);
            if (word.is(Term.UNKNOWN)
                    ? known.contains(word.text()) || (of >= 0 && i > of) || (capital && (inName || byItself))
                    : capital && inName && borrowed) {
                named.set(i, new Word(Term.PLACE, word.text()));
            }
            boolean survey = word.is(Term.SETTLEMENT, Term.VERTICAL)
                    && words.stream()
                            .skip(i + 1L)
                            .dropWhile(after -> after.is(Term.MOVEMENT) || (after.han() && after.is(Term.FILLER)))
                            .limit(1)
                            .anyMatch(after ->
                                    after.is(Term.SURVEY) || after.text().matches("report|. 报"));
            inName = survey
                    || (capital && named.get(i).is(Term.PLACE))
                    || (inName && !word.is(Term.READING, Term.MEANS) && (capital || word.is(Term.FILLER, Term.NUMBER)));
        }
        return new Wording(List.copyOf(named));
    }

    /** The noun that a heading is about: "wall" in "North wall survey 3", and "sag" in "Sag at the wall". */
    Word head() {
        return words.stream()
                .takeWhile(word -> !word.text().matches("at|in|on|to|along|near") || word.equals(words.get(0)))
                .filter(word -> !word.is(
                        Term.NUMBER, Term.CALENDAR, Term.SURVEY, Term.REPORT, Term.READING, Term.ID, Term.COMPASS))
                // A letter is a label, as in "Appendix C".
                .filter(word -> word.han() || word.text().length() > 1)
                .reduce((earlier, later) -> later)
                .orElse(new Word(Term.FILLER, "."));
    }

    /** Whether two words that follow each other pass a test. */
    boolean hasPair(BiPredicate<Word, Word> test) {
        return IntStream.range(1, words.size()).anyMatch(i -> test.test(words.get(i - 1), words.get(i)));
    }

    private static @Nullable Term term(String phrase) {
        Term term = phrase.equals("=") ? Term.MEANS : GLOSSARY.get(phrase);
        boolean plural = term == null && phrase.length() > 3 && phrase.endsWith("s");
        return plural ? GLOSSARY.get(phrase.substring(0, phrase.length() - 1)) : term;
    }

    static List<String> tokens(String text) {
        return TOKEN.matcher(text).results().map(MatchResult::group).toList();
    }

    private static Map<String, Term> glossary() {
        Map<String, Term> terms = new HashMap<>();
        try (InputStream in = Objects.requireNonNull(Wording.class.getResourceAsStream("glossary.txt"))) {
            new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .map(line -> line.split(": ", 2))
                    .forEach(line -> Stream.of(line[1].split(", ", -1)).forEach(phrase -> {
                        if (terms.put(String.join(" ", tokens(phrase)), Term.valueOf(line[0])) != null) {
                            throw new IllegalStateException("the glossary has " + phrase + " twice");
                        }
                    }));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return terms;
    }
}
