# A Selenium Grid with Chrome, Firefox and Edge. See docs/grid.md.
name: drivewright-grid

x-node: &node # Browsers crash with Docker's default of 64 MB.
  shm_size: 2gb
  depends_on: [hub]
  extra_hosts: ['host.docker.internal:host-gateway']
  environment:
    SE_EVENT_BUS_HOST: hub
    SE_NODE_GRID_URL: http://localhost:4444
    SE_NODE_MAX_SESSIONS: 2
    SE_NODE_OVERRIDE_MAX_SESSIONS: 'true'
    SE_NODE_ENABLE_MANAGED_DOWNLOADS: 'true'

services:
  hub:
    image: selenium/hub:${SELENIUM_TAG:-4}
    # Whoever reaches a Grid can run programs on its nodes, so it is published on loopback only.
    ports: ['127.0.0.1:4444:4444']
    healthcheck:
      test: [CMD, /opt/bin/check-grid.sh]
      interval: 3s
      retries: 40
  chrome:
    <<: *node
    image: selenium/node-chrome:${SELENIUM_TAG:-4}
    # Edge has no image for ARM, nor has Chrome under older tags. On Apple silicon, Docker emulates these two.
    platform: linux/amd64
  firefox:
    <<: *node
    image: selenium/node-firefox:${SELENIUM_TAG:-4}
  edge:
    <<: *node
    image: selenium/node-edge:${SELENIUM_TAG:-4}
    platform: linux/amd64
