name: ledtui
version: ${VERSION}
arch: ${ARCH}
section: electronics
maintainer: The ledtui project
license: MIT
description: |
  terminal pattern designer for I2C LED drivers
  Design, preview, play and export patterns for the KTD2026/7, KTD2052,
  KTD2058-61, KTD2064 and LDS8160.
suggests:
  - i2c-tools
umask: 0o022
scripts:
  postinstall: packaging/postinstall
  preremove: packaging/preremove
contents:
  - { src: ledtui, dst: /usr/bin/ledtui, file_info: { mode: 0755 } }
  - { src: man/*, dst: /usr/share/man/man1/ }
  - { src: completion.bash, dst: /usr/share/bash-completion/completions/ledtui }
  - { src: completion.zsh, dst: /usr/share/zsh/vendor-completions/_ledtui }
  - { src: completion.fish, dst: /usr/share/fish/vendor_completions.d/ledtui.fish }
  - { src: packaging/ledtui@.socket, dst: /usr/lib/systemd/system/ledtui@.socket }
  - { src: packaging/ledtui@.service, dst: /usr/lib/systemd/system/ledtui@.service }
  - { src: packaging/system-sleep, dst: /usr/lib/systemd/system-sleep/ledtui, file_info: { mode: 0755 } }
  - { src: packaging/sysusers.conf, dst: /usr/lib/sysusers.d/ledtui.conf }
  - { dst: /etc/ledtui, type: dir, file_info: { mode: 0755 } }
  - { src: LICENSE, dst: /usr/share/doc/ledtui/copyright }
  - { src: README.md, dst: /usr/share/doc/ledtui/README.md }
  - { src: docs, dst: /usr/share/doc/ledtui/docs, type: tree }
  - { src: examples, dst: /usr/share/doc/ledtui/examples, type: tree }
