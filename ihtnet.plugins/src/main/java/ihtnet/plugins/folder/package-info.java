/** Keeps the bundles and solvers in service in step with the files of the plug-in folder. */
@NullMarked
package ihtnet.plugins.folder;

import org.jspecify.annotations.NullMarked;
