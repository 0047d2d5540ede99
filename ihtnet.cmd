@echo off
rem Starts the workbench on Windows: ihtnet [COMMAND [ARGUMENT...]]
rem   JAVA_HOME         the JDK to use, 17 or newer
rem   IHTNET_JAVA_OPTS  options for the JVM, such as -Xmx256m; JAVA_OPTS is read too
rem   IHTNET_RUNTIME    a built runtime to start as it is
rem A checkout is built the first time only; after a change, run mvn package -DskipTests.
setlocal DisableDelayedExpansion
set "APP_HOME=%~dp0."
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"

set "RUNTIME=%~dp0ihtnet.dist\target\runtime"
if exist "%~dp0bundles\" set "RUNTIME=%APP_HOME%"
if defined IHTNET_RUNTIME set "RUNTIME=%IHTNET_RUNTIME%\."
if exist "%RUNTIME%\bundles\" goto start

echo Building ihtnet; the first time this downloads libraries and takes a while ... 1>&2
pushd "%APP_HOME%"
call mvn -B -q -Dmaven.test.skip=true -pl ihtnet.dist -am package 1>&2 <nul
set "BUILT=%ERRORLEVEL%"
popd
if "%BUILT%"=="0" goto start
echo error: the build failed; it needs a JDK, 17 or newer, and Maven 3.8 or newer 1>&2
exit /b 1

:start
"%JAVA%" -Dfile.encoding=UTF-8 -Djava.awt.headless=true -Dsun.misc.unsafe.memory.access=allow ^
  -XX:+DisplayVMOutputToStderr "-Dihtnet.home=%APP_HOME%" "-Dihtnet.runtime=%RUNTIME%" ^
  %JAVA_OPTS% %IHTNET_JAVA_OPTS% -jar "%RUNTIME%\lib\ihtnet.launcher.jar" %*
exit /b %ERRORLEVEL%
