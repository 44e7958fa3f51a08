# shellcheck shell=bash
# Completion for bash and zsh: source this file from your shell's start-up file.
eval "$(wallray completion)"
