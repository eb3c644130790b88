<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-horarium-project">
    <comment>Horarium project</comment>
    <sub-class-of type="text/plain"/>
    <generic-icon name="horarium"/>
    <glob pattern="*.ron"/>
  </mime-type>
</mime-info>
