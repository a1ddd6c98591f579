package io.backsight.service.stream.fit;

import java.util.concurrent.ThreadFactory;

/** Threads that do not keep the process alive, since a fit may never end. */
public final class DaemonThreads {
    private DaemonThreads() {}

    public static ThreadFactory named(String name) {
        return task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        };
    }
}
