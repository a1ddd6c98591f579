package io.backsight.files.value;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A pure function that remembers its last result. A survey's readings come together and mostly share their times, which
 * are costly to read and to write. Safe for many threads, though each may displace another's result.
 */
public final class LastResult<A, R> {
    private record Known<A, R>(A argument, R result) {}

    private final Function<A, R> function;
    private volatile @Nullable Known<A, R> last;

    public LastResult(Function<A, R> function) {
        this.function = function;
    }

    public R of(A argument) {
        Known<A, R> known = last;
        if (known == null || !known.argument().equals(argument)) {
            known = new Known<>(argument, function.apply(argument));
            last = known;
        }
        return known.result();
    }
}
