package ihtnet.shell;

import org.osgi.service.component.annotations.ComponentPropertyType;

/** The word that runs a {@link ShellCommand}, as the service property {@code command.name}. */
@ComponentPropertyType
public @interface CommandName {
  /** The word. */
  String value();
}
