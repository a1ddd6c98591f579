/** The routes that take readings and progress, as JSON or as files. */
@NullMarked
package io.backsight.service.web.upload;

import org.jspecify.annotations.NullMarked;
