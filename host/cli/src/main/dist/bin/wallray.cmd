@echo off
rem Starts wallray on Windows. WALLRAY_JAVA_OPTS adds options for Java, such as -Xmx8g.
setlocal
set "JAVA=java"
if exist "%JAVA_HOME%\bin\java.exe" set "JAVA=%JAVA_HOME%\bin\java.exe"
rem Maps come and go by the hundred, and Java would let their garbage fill much of its heap.
set "YOUNG="
if "%~1"=="run" set "YOUNG=-XX:MaxNewSize=96m"
for %%c in (coverage place sweep import) do if "%~1"=="%%c" set "YOUNG=-XX:MaxNewSize=384m"
"%JAVA%" -Dsun.misc.unsafe.memory.access=allow %YOUNG% %WALLRAY_JAVA_OPTS% -jar "%~dp0..\wallray.jar" %*
if %ERRORLEVEL% equ 9009 echo wallray: Java 17 or newer is needed; install it, or set JAVA_HOME 1>&2
exit /b %ERRORLEVEL%
