package io.backsight.service.kafka;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.ClientRequest;
import org.apache.kafka.clients.ClientResponse;
import org.apache.kafka.clients.KafkaClient;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.message.FetchResponseData;
import org.apache.kafka.common.protocol.ApiKeys;
import org.apache.kafka.common.record.MemoryRecords;
import org.apache.kafka.common.requests.FetchResponse;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.utils.BufferSupplier;
import org.apache.kafka.streams.processor.internals.DefaultKafkaClientSupplier;
import org.jboss.logging.Logger;

/**
 * Kafka clients whose consumers cut {@link OversizedRecords} of the input topics before they are unpacked. Kafka 4.1
 * has no setting or hook for that, so this reaches the consumer's network client by reflection. {@code
 * OversizedRecordIT} fails if a later Kafka moves it. The consumers also tell {@link LiveInput} of each poll.
 */
public final class GuardedClients extends DefaultKafkaClientSupplier {
    private static final Logger LOG = Logger.getLogger(GuardedClients.class);

    private final Map<String, Uuid> inputs;
    private final int mostBytes;
    private final LiveInput live;

    /** {@code inputs} has the topics' ids by name, and is filled in before anything is fetched. */
    GuardedClients(Map<String, Uuid> inputs, int mostBytes, LiveInput live) {
        this.live = live;
        this.inputs = inputs;
        this.mostBytes = mostBytes;
    }

    @Override
    public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
        Consumer<byte[], byte[]> consumer =
                new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer()) {
                    @Override
                    public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
                        try {
                            return super.poll(timeout);
                        } finally {
                            live.polled();
                        }
                    }
                };
        try {
            Object classic = field(KafkaConsumer.class, "delegate").get(consumer);
            Object network = field(classic.getClass(), "client").get(classic);
            Field client = field(network.getClass(), "client");
            client.set(network, guarded((KafkaClient) client.get(network)));
        } catch (ReflectiveOperationException e) {
            LOG.warnf(
                    "With these Kafka settings, a record that unpacks to more than the heap stops the service: %s", e);
        }
        return consumer;
    }

    private static Field field(Class<?> owner, String name) throws NoSuchFieldException {
        Field field = owner.getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }

    /** Each response is cut down before its request's own handler sees it. */
    private Object guarded(KafkaClient client) {
        BufferSupplier buffers = BufferSupplier.create();
        return Proxy.newProxyInstance(
                KafkaClient.class.getClassLoader(), new Class<?>[] {KafkaClient.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("send")
                            && arguments[0] instanceof ClientRequest request
                            && request.apiKey() == ApiKeys.FETCH) {
                        arguments[0] = limiting(request, buffers);
                    }
                    try {
                        return method.invoke(client, arguments);
                    } catch (InvocationTargetException e) {
                        throw Objects.requireNonNull(e.getCause());
                    }
                });
    }

    /** Only as it is sent, because until then the consumer takes a request's handler to be of its own class. */
    private ClientRequest limiting(ClientRequest request, BufferSupplier buffers) {
        return new ClientRequest(
                request.destination(),
                request.requestBuilder(),
                request.correlationId(),
                request.makeHeader(request.requestBuilder().latestAllowedVersion())
                        .clientId(),
                request.createdTimeMs(),
                request.expectResponse(),
                request.requestTimeoutMs(),
                response -> {
                    limit(response, buffers);
                    request.callback().onComplete(response);
                });
    }

    private void limit(ClientResponse response, BufferSupplier buffers) {
        if (!(response.responseBody() instanceof FetchResponse fetch)) {
            return;
        }
        for (FetchResponseData.FetchableTopicResponse topic : fetch.data().responses()) {
            boolean input = inputs.containsKey(topic.topic()) || inputs.containsValue(topic.topicId());
            for (FetchResponseData.PartitionData partition : topic.partitions()) {
                if (input && partition.records() instanceof MemoryRecords records) {
                    try {
                        partition.setRecords(OversizedRecords.limited(records, mostBytes, buffers));
                    } catch (IOException | KafkaException damaged) {
                        LOG.debug("A batch is damaged, which the consumer will find and report", damaged);
                    }
                }
            }
        }
    }
}
