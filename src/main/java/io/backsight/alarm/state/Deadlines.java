package io.backsight.alarm.state;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** When each of many things must next be looked at, so that a tick costs nothing until one is due. */
public final class Deadlines {
    private record Deadline(Instant time, String name) {}

    private final Map<String, Deadline> byName = new HashMap<>();
    private final TreeSet<Deadline> inOrder =
            new TreeSet<>(Comparator.comparing(Deadline::time).thenComparing(Deadline::name));

    private final Set<String> dueAlready = new HashSet<>();

    /** Makes one due at the next tick, whenever that is. */
    public void setDue(String name) {
        set(name, null);
        dueAlready.add(name);
    }

    /** A null time takes the deadline away. */
    public void set(String name, @Nullable Instant time) {
        dueAlready.remove(name);
        Deadline old = byName.remove(name);
        if (old != null) {
            inOrder.remove(old);
        }
        if (time != null) {
            byName.put(name, new Deadline(time, name));
            inOrder.add(new Deadline(time, name));
        }
    }

    /** Sets a deadline, unless there is an earlier one, and says whether it did. */
    public boolean setAtLatest(String name, Instant time) {
        Deadline old = byName.get(name);
        boolean sooner = old == null ? !dueAlready.contains(name) : time.isBefore(old.time());
        if (sooner) {
            set(name, time);
        }
        return sooner;
    }

    /** Takes away those that are due, and gives them in the order of their names, which a restart does not change. */
    public List<String> takeDue(Instant now) {
        List<String> due = new ArrayList<>(dueAlready);
        dueAlready.clear();
        while (!inOrder.isEmpty() && !inOrder.first().time().isAfter(now)) {
            due.add(inOrder.first().name());
            set(inOrder.first().name(), null);
        }
        Collections.sort(due);
        return due;
    }
}
