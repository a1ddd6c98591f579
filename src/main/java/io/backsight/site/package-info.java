/** What users tell us: sites, readings, progress and actions, as validated records. */
@NullMarked
package io.backsight.site;

import org.jspecify.annotations.NullMarked;
