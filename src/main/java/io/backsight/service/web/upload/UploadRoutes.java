package io.backsight.service.web.upload;

import io.backsight.service.web.SiteDefinitions;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestResponse;

/** The routes that send readings and progress to Kafka. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Sending")
public class UploadRoutes {
    private static final String BODY = "The body is JSON, or a file whose name is given as ?name=."
            + " With ?preview=true, it is checked and described, and nothing is sent.";

    private final Uploads uploads;
    private final SiteDefinitions definitions;

    UploadRoutes(Uploads uploads, SiteDefinitions definitions) {
        this.uploads = uploads;
        this.definitions = definitions;
    }

    @POST
    @Path("sites/{site}/readings")
    @Operation(summary = "Sends readings", description = BODY)
    public RestResponse<Receipt> readings(
            @PathParam("site") String site, InputStream body, @Context RoutingContext context) throws IOException {
        return answer(site, uploads.take(Upload.Kind.READINGS, site, body, context));
    }

    @POST
    @Path("sites/{site}/progress")
    @Operation(summary = "Sends progress reports", description = BODY)
    public RestResponse<Receipt> progress(
            @PathParam("site") String site, InputStream body, @Context RoutingContext context) throws IOException {
        return answer(site, uploads.take(Upload.Kind.PROGRESS, site, body, context));
    }

    private RestResponse<Receipt> answer(String site, Receipt receipt) {
        return RestResponse.status(
                receipt.preview() ? RestResponse.Status.OK : RestResponse.Status.ACCEPTED,
                definitions.archived(site)
                        ? receipt.warning(
                                "Site " + site + " is archived, so this is held unchecked until it is restored.")
                        : receipt);
    }
}
