package io.backsight.service.web.upload;

import io.backsight.files.EventJson;
import io.backsight.files.format.Input;
import io.backsight.model.InvalidInput;
import io.backsight.service.history.History;
import io.backsight.service.kafka.InputProducer;
import io.backsight.service.web.SiteDefinitions;
import io.backsight.service.web.access.AccessSettings;
import io.backsight.service.web.http.Bodies;
import io.backsight.service.web.http.Problem;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Semaphore;

/** Takes bodies of readings and progress. Large ones go through a temporary file, a few at a time. */
@Singleton
final class Uploads {
    private static final int SMALL_BYTES = 256 << 10; // Chosen: a feed's message is never written to disk.
    private static final int LARGE_AT_ONCE = 4; // Chosen to bound memory and temporary files.

    private final InputProducer producer;
    private final SiteDefinitions definitions;
    private final History history;
    private final long mostBytes;
    private final Semaphore turns = new Semaphore(LARGE_AT_ONCE);

    Uploads(InputProducer producer, SiteDefinitions definitions, History history, AccessSettings access) {
        this.history = history;
        this.producer = producer;
        this.definitions = definitions;
        mostBytes = access.maxUploadBytes;
    }

    Receipt take(Upload.Kind kind, String site, InputStream body, RoutingContext context) throws IOException {
        Upload upload = new Upload(kind, site, context, definitions, producer, history);
        try {
            return read(upload, body);
        } finally {
            upload.logSent();
        }
    }

    private Receipt read(Upload upload, InputStream body) throws IOException {
        byte[] head = body.readNBytes(SMALL_BYTES);
        if (head.length == 0 && upload.name().isEmpty()) {
            throw new InvalidInput("the body is empty");
        }
        boolean json = !upload.describesFile() && JsonBody.begins(head);
        if (head.length < SMALL_BYTES) {
            return json ? upload.json(head) : upload.file(Input.of(head, upload.name()));
        }
        if (!turns.tryAcquire()) {
            throw new Problem(429, LARGE_AT_ONCE + " large files are being read already.");
        }
        try {
            Path spool = Files.createTempFile("backsight-upload", null);
            try {
                try (OutputStream out = Files.newOutputStream(spool)) {
                    Bodies.copy(new SequenceInputStream(new ByteArrayInputStream(head), body), out, mostBytes);
                }
                return json && Files.size(spool) <= EventJson.MOST_BYTES
                        ? upload.json(Files.readAllBytes(spool))
                        : upload.file(Input.of(spool, upload.name()));
            } finally {
                Files.delete(spool);
            }
        } finally {
            turns.release();
        }
    }
}
