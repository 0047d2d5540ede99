/** Fills in the templates of a plug-in's project. */
@NullMarked
package ihtnet.plugins.project;

import org.jspecify.annotations.NullMarked;
