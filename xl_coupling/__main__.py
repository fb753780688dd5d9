from xl_coupling.hosts.install import install
print(*install())
