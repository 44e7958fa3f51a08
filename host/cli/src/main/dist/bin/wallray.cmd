@echo off
rem Starts wallray on Windows. WALLRAY_JAVA_OPTS adds options for Java, such as -Xmx8g.
rem The shell script beside this gives the reason for each of Java's options.
setlocal EnableExtensions DisableDelayedExpansion
set "JAR=%~dp0..\wallray.jar"
if defined WALLRAY_JAR set "JAR=%WALLRAY_JAR%"
set "JAVA=java"
if exist "%JAVA_HOME%\bin\java.exe" set "JAVA=%JAVA_HOME%\bin\java.exe"
for %%j in ("%JAR%") do set "KEPT=%%~dpnj"
if defined WALLRAY_START set "KEPT=%WALLRAY_START%"

set "LIGHT=-XX:InlineSmallCode=500 -XX:MaxInlineLevel=4 -XX:FreqInlineSize=60 -XX:LoopMaxUnroll=8"
set "TUNED="
for %%c in (coverage place) do if "%~1"=="%%c" set "TUNED=%LIGHT% -XX:Tier4InvocationThreshold=200000 -XX:Tier4MinInvocationThreshold=20000 -XX:Tier4CompileThreshold=400000 -XX:Tier4BackEdgeThreshold=400000 -XX:MaxNewSize=384m"
for %%c in (probe sweep compare profile) do if "%~1"=="%%c" set "TUNED=%LIGHT% -XX:MaxNewSize=384m"
if "%~1"=="import" set "TUNED=-XX:TieredStopAtLevel=1 -XX:MaxNewSize=384m"
for %%c in (run calibrate) do if "%~1"=="%%c" goto short
goto start

:short
set "TUNED=%LIGHT% -XX:MaxNewSize=96m"
set "FOUND="
if exist "%KEPT%.opencl" set /p FOUND=<"%KEPT%.opencl"
if not "%FOUND%"=="found anywhere" goto start
:word
if /i "%~1"=="java" goto start
if /i "%~1"=="--engine=java" goto start
if /i "%~x1"==".json" findstr /i /r /c:"engine. *: *.java" "%~1" >nul 2>&1 && goto start
shift /1
if not "%~1"=="" goto word
set "TUNED=-XX:TieredStopAtLevel=1 -XX:MaxNewSize=96m"

:start
rem Leave a collector that the user has chosen; Java refuses two.
set "GIVEN=. %WALLRAY_JAVA_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% %_JAVA_OPTIONS%"
set "GIVEN=%GIVEN:"=%"
if "%GIVEN:GC=%"=="%GIVEN%" set "TUNED=%TUNED% -XX:+UseParallelGC"
"%JAVA%" -XX:-UsePerfData -Dsun.misc.unsafe.memory.access=allow "-Dwallray.openClNote=%KEPT%.opencl" %TUNED% %WALLRAY_JAVA_OPTS% -jar "%JAR%" %*
if %ERRORLEVEL% equ 9009 echo wallray: Java 17 or newer is needed; install it, or set JAVA_HOME 1>&2
exit /b %ERRORLEVEL%
