/** The route that answers what a site would do under changed values. */
@NullMarked
package io.backsight.service.web.whatif;

import org.jspecify.annotations.NullMarked;
